//! The address that a question's answers go to, and what the links that are sent there can do.

use locale::t;
use model::{ConversationId, accounts::Email};

use super::{blocks, guests, own::standing};
use crate::{
    Actor, Db, Error, PlainToken, Result,
    services::{
        limits::{self, Throttle},
        rules::{Operation, Resource},
    },
    subjects::chat::{question::words, seat},
};

/// Besides the one that it was asked on. A further one takes the place of the oldest.
const MOST_DEVICES: i64 = 10;

/// For the guest who asked. A blank stops the emails. What went to another address opens nothing any more.
pub async fn set_email(db: &Db, actor: &Actor, id: ConversationId, typed: &str) -> Result {
    let me = actor.require_customer(Operation::Update)?;
    if !standing(db, actor, id).await?.may_set_email {
        return Err(Error::Forbidden(
            t!("Only the guest who asked can change its address.").to_owned(),
        ));
    }
    let email = Some(typed).filter(|typed| !model::trim(typed).is_empty()).map(str::parse::<Email>);
    let email = email.transpose().map_err(|invalid| invalid.at("email"))?;
    if let (Some(email), Actor::Guest(guest)) = (&email, actor) {
        limits::spend(
            db,
            &[Throttle::AskFrom(guest.network), Throttle::AskFor(&blocks::mailbox(email))],
        )
        .await?;
    }
    let mut tx = db.begin_as(&Actor::System).await?;
    seat::lock(&mut tx, id).await?;
    let unseated = sqlx::query_scalar!(
        "with changed as (
             update questions
             set email = $3, bounce = null, mail_ids = '{}', mailed_seq = 0, unmailed_since = now(),
                 reply_key = gen_random_uuid(), stop_key = gen_random_uuid()
             where id = $1 and email is distinct from $3 returning id
         )
         delete from members where conversation_id in (table changed) and user_id <> $2 returning user_id",
        id.0,
        me.0,
        email.as_ref().map(Email::as_str),
    );
    let unseated = unseated.fetch_all(&mut *tx).await?;
    guests::see_off(&mut tx, &unseated).await?;
    words::renew(&mut tx, id).await?;
    Ok(tx.commit().await?)
}

/// Lets whoever has the link from an email into that one question. A visitor becomes a guest, and is given a secret.
pub async fn follow_link(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    link: &PlainToken,
) -> Result<Option<PlainToken>> {
    let known = guests::known(actor, Operation::Update)?;
    let (link, mut tx) = (link.hashed(), db.begin_as(&Actor::System).await?);
    seat::lock(&mut tx, id).await?;
    let found = sqlx::query!(
        r#"select person_json(customer_id) ->> 'name' as name, customer_id, is_shared,
                  exists (select from members where conversation_id = id and user_id = $3) as "is_in!",
                  exists (
                      select from question_links link where secret_hash = $2 and question_id = id and expires_at > now()
                        and link.email = coalesce(questions.email, (select email from users where id = customer_id))
                  ) as "is_good!"
           from questions where id = $1"#,
        id.0,
        link.as_bytes(),
        known.map(|known| known.0),
    );
    let found = found
        .fetch_optional(&mut *tx)
        .await?
        .filter(|found| found.is_in || found.is_good)
        .ok_or(Error::DeadLink)?;
    // Its seats are the members' alone, so that none outlasts a membership.
    if found.is_shared && !found.is_in && !actor.may(Operation::Get, Resource::Inbox) {
        return Err(if actor.user().is_some() { Error::DeadLink } else { Error::NotSignedIn });
    }
    let secret = known.is_none().then(|| PlainToken::generate("")).transpose()?;
    let me = match known {
        // A seat would outlast their permission.
        Some(_) if found.is_in || actor.may(Operation::Get, Resource::Inbox) => return Ok(None),
        Some(me) => me,
        None => guests::create(&mut tx, secret.as_ref(), found.name.as_deref()).await?,
    };
    let unseated = sqlx::query_scalar!(
        "with oldest as (
             delete from members where conversation_id = $1 and user_id in (
                 select user_id from members where conversation_id = $1 and user_id <> $3 order by user_id desc offset $4::bigint - 1
             ) returning user_id
         ), seated as (
             insert into members (conversation_id, user_id, other_id, read_seq, unread, active_at)
             select $1, $2, other_id, read_seq, unread + own_past_mark, active_at from members where conversation_id = $1 and user_id = $3
         )
         table oldest",
        id.0,
        me.0,
        found.customer_id,
        MOST_DEVICES,
    );
    let unseated = unseated.fetch_all(&mut *tx).await?;
    guests::see_off(&mut tx, &unseated).await?;
    tx.commit().await?;
    Ok(secret)
}

/// For whoever has the key from an email. Says whether it is a question's.
pub async fn stop_emails(db: &Db, key: &str) -> Result<bool> {
    let mut tx = db.begin_as(&Actor::System).await?;
    let found = sqlx::query!(
        "select id, coalesce(email, (select email from users where id = customer_id)) as email from questions where stop_key = $1",
        key.parse::<uuid::Uuid>().ok()
    );
    let Some(question) = found.fetch_optional(&mut *tx).await? else { return Ok(false) };
    let mailbox = question.email.and_then(|email| email.parse().ok()).as_ref().map(blocks::mailbox);
    sqlx::query!(
        "update questions set stopped = stopped || $2::text where id = $1 and $2 <> all (stopped)",
        question.id,
        mailbox.unwrap_or_default()
    )
    .execute(&mut *tx)
    .await?;
    tx.commit().await?;
    Ok(true)
}
