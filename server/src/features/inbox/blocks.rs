//! What a blocked customer asks is spam at once. It is not refused, because the block may have caught someone else: an
//! address can be typed by anyone, and a network is shared.

use std::net::IpAddr;

use model::{ConversationId, UserId, accounts::Email};

use crate::{
    Actor, Db, Result,
    ground::{Tx, secret::HashedToken},
    services::rules::{Operation, Resource},
};

const DAYS: i32 = 365;
const DAYS_FOR_A_NETWORK: i32 = 7;

/// The same for the spellings that lead to one person: in any case, and with any tag.
pub(super) fn mailbox(address: &Email) -> String {
    let address = address.key();
    let (name, domain) = address.rsplit_once('@').unwrap_or_default();
    let name = name.split('+').next().unwrap_or_default();
    match domain {
        "gmail.com" | "googlemail.com" => format!("{}@gmail.com", name.replace('.', "")),
        _ => format!("{name}@{domain}"),
    }
}

pub(super) fn is_among(address: &str, mailboxes: &[String]) -> bool {
    address.parse().is_ok_and(|address| mailboxes.contains(&mailbox(&address)))
}

/// Whether a block was made on this question.
pub async fn is_blocked(db: &Db, actor: &Actor, id: ConversationId) -> Result<bool> {
    actor.require(Operation::Get, Resource::Inbox)?;
    let is_blocked = sqlx::query_scalar!(
        r#"select exists (select from question_blocks where question_id = $1 and expires_at > now()) as "is_blocked!""#,
        id.0
    );
    Ok(is_blocked.fetch_one(&db.pool).await?)
}

pub(super) async fn stop(
    tx: &mut Tx,
    customer: UserId,
    email: Option<&Email>,
    network: Option<IpAddr>,
) -> Result<bool> {
    let (keys, _) = keys(customer, email, network.map(|network| network.to_string()));
    let is_blocked = sqlx::query_scalar!(
        r#"select exists (select from question_blocks where key = any($1) and expires_at > now()) as "is_blocked!""#,
        &keys
    );
    Ok(is_blocked.fetch_one(&mut **tx).await?)
}

pub(super) async fn set(tx: &mut Tx, id: ConversationId, is_blocked: bool) -> Result {
    let asker = sqlx::query!(
        "with lifted as (delete from question_blocks where question_id = $1)
         select customer_id, email, network from questions where id = $1",
        id.0
    );
    let asker = asker.fetch_one(&mut **tx).await?;
    if is_blocked {
        sqlx::query!(
            "update questions set state = 'spam', untold_since = null, waiting_since = null, is_overdue = false
             where customer_id = $1 and state <> 'spam'",
            asker.customer_id
        )
        .execute(&mut **tx)
        .await?;
        let email = asker.email.and_then(|email| email.parse().ok());
        let (keys, days) = keys(asker.customer_id.into(), email.as_ref(), asker.network);
        sqlx::query!(
            "insert into question_blocks select key, $1, now() + make_interval(days => days) from unnest($2::bytea[], $3::integer[]) each (key, days)",
            id.0,
            &keys,
            &days,
        )
        .execute(&mut **tx)
        .await?;
    }
    Ok(())
}

/// With how many days a block of each lasts.
fn keys(
    customer: UserId,
    email: Option<&Email>,
    network: Option<String>,
) -> (Vec<Vec<u8>>, Vec<i32>) {
    let each = [
        (Some(customer.to_string()), DAYS),
        (email.map(mailbox), DAYS),
        (network, DAYS_FOR_A_NETWORK),
    ];
    each.into_iter()
        .filter_map(|(name, days)| {
            Some((HashedToken::of(name?.as_bytes()).as_bytes().to_vec(), days))
        })
        .unzip()
}
