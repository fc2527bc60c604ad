//! People who ask without an account. A guest is a browser that has a secret.

use model::UserId;
use uuid::Uuid;

use crate::{
    Actor, Client, Db, PlainToken, Result,
    ground::Tx,
    services::{
        bus::{self, Revoked},
        rules::{Guest, Operation},
    },
    subjects::chat::question::words,
};

/// A visitor, if the secret is nobody's.
pub async fn actor(db: &Db, secret: &PlainToken, client: &Client) -> Result<Actor> {
    let secret = secret.hashed();
    let id = sqlx::query_scalar!("select id from guests where secret_hash = $1", secret.as_bytes());
    let guest = id.fetch_optional(&db.pool).await?;
    Ok(guest.map_or(Actor::Visitor, |id| {
        Actor::Guest(Guest { id: id.into(), network: client.network() })
    }))
}

/// Who the actor is as a customer. `None` for a visitor, who must first become a guest.
pub(super) fn known(actor: &Actor, operation: Operation) -> Result<Option<UserId>> {
    match actor {
        Actor::Visitor => Ok(None),
        _ => actor.require_customer(operation).map(Some),
    }
}

/// One who has no browser has no secret.
pub(super) async fn create(
    tx: &mut Tx,
    secret: Option<&PlainToken>,
    name: Option<&str>,
) -> Result<UserId> {
    let (id, secret) = (Uuid::now_v7(), secret.map(PlainToken::hashed));
    sqlx::query!(
        "insert into guests values ($1, $2, $3)",
        id,
        secret.as_ref().map(|hash| hash.as_bytes()),
        name
    )
    .execute(&mut **tx)
    .await?;
    Ok(id.into())
}

/// For people who have just lost a question. Their open pages find that out, and a guest goes with their last.
pub(super) async fn see_off(tx: &mut Tx, people: &[Uuid]) -> Result {
    sqlx::query!(
        "delete from guests where id = any($1) and not exists (select from members where user_id = id and active_at is not null)",
        people
    )
    .execute(&mut **tx)
    .await?;
    for &person in people {
        bus::revoke(&mut **tx, Revoked::User(person.into())).await?;
    }
    Ok(())
}

/// Gives a browser's questions to whoever has signed in with it. Answers go to the account's address from now on, and
/// the secret opens nothing.
pub async fn adopt(db: &Db, actor: &Actor, secret: &PlainToken) -> Result {
    let me = actor.require_customer(Operation::Update)?;
    let (secret, mut tx) = (secret.hashed(), db.begin_as(&Actor::System).await?);
    let guest = sqlx::query_scalar!(
        "delete from guests where secret_hash = $1 returning id",
        secret.as_bytes()
    );
    let Some(guest) = guest.fetch_optional(&mut *tx).await? else { return Ok(tx.commit().await?) };
    let questions = sqlx::query_scalar!(
        "select id from conversations
         where id in (select conversation_id from members where user_id = $1 and active_at is not null)
         order by id for no key update",
        guest,
    );
    let questions = questions.fetch_all(&mut *tx).await?;
    sqlx::query!(
        "with doubled as (
             delete from members own where conversation_id = any($3) and user_id = $1
               and exists (select from members where conversation_id = own.conversation_id and user_id = $2)
             returning conversation_id
         ), seats as (
             update members set user_id = $2
             where conversation_id = any($3) and user_id = $1 and conversation_id not in (table doubled)
         ), said as (
             update messages own set sender = $2 where conversation_id = any($3) and sender = $1
               and not exists (select from messages where (conversation_id, sender, client_id) = (own.conversation_id, $2, own.client_id))
         ), files as (
             update attachments set uploader = $2 where conversation_id = any($3) and uploader = $1
         )
         update questions set customer_id = $2, email = null where customer_id = $1",
        guest,
        me.0,
        &questions,
    )
    .execute(&mut *tx)
    .await?;
    for question in questions {
        words::renew(&mut tx, question.into()).await?;
    }
    bus::revoke(&mut *tx, Revoked::User(guest.into())).await?;
    Ok(tx.commit().await?)
}
