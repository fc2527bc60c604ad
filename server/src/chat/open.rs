use model::{FieldErrors, UserId, chat::Conversation};
use uuid::Uuid;

use super::inbox;
use crate::{
    Actor, Db, Error, Result, Stored,
    limits::Pace,
    rules::{Operation, Resource},
};

/// The actor's conversation with the user whose id is `with`. It is created if they have none, and
/// two who start it at the same moment get the same one.
pub async fn open(db: &Db, actor: &Actor, with: &str) -> Result<Stored<Conversation>> {
    let me = actor.require_user(Operation::Create, Resource::Conversation)?.id;
    db.keep_pace(Pace::Sending, me)?;
    let other: UserId =
        with.parse().map_err(|_| FieldErrors::one("with", "This is not a user's id."))?;
    if other == me {
        return Err(FieldErrors::one("with", "You cannot write to yourself.").into());
    }
    let (first, second) = (me.min(other).0, me.max(other).0);
    let mut tx = db.begin_as(actor).await?;
    let created = sqlx::query!(
        "insert into conversations (id, first_user, second_user)
         select $1, $2, $3 from users where id = $4 and deleted_at is null
         on conflict (first_user, second_user) do nothing",
        Uuid::now_v7(),
        first,
        second,
        other.0,
    )
    .execute(&mut *tx)
    .await?;
    let id = sqlx::query_scalar!(
        "select id from conversations where first_user = $1 and second_user = $2",
        first,
        second
    )
    .fetch_optional(&mut *tx)
    .await?
    .ok_or(Error::NotFound("person"))?;
    let is_new = created.rows_affected() == 1;
    if is_new {
        sqlx::query!(
            "insert into members (conversation_id, user_id) values ($1, $2), ($1, $3)",
            id,
            first,
            second
        )
        .execute(&mut *tx)
        .await?;
    }
    sqlx::query!(
        "update members set active_at = now() where conversation_id = $1 and user_id = $2 and active_at is null",
        id,
        me.0
    )
    .execute(&mut *tx)
    .await?;
    let value = inbox::one(&mut tx, me, id.into()).await?;
    tx.commit().await?;
    Ok(Stored { value, is_new })
}
