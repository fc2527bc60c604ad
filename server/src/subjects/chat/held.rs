//! A room's message that waits for a moderator keeps its place, with no text. The text is kept here.

use model::{ConversationId, UserId, chat::Message};
use sqlx::PgExecutor;
use uuid::Uuid;

use super::{history, seat};
use crate::{Actor, Db, Result, ground::Tx, subjects::held_words};

/// Which message a text belongs to, from before it has a `seq`.
#[derive(Clone, Copy)]
pub(super) struct Key(pub ConversationId, pub UserId, pub Uuid);

impl Key {
    pub fn of(message: &Message) -> Self {
        Self(message.conversation, message.sender, message.client_id)
    }
}

/// Keeps the text of a new message if it must be held, and gives what is kept: a retry finds its first try's.
pub(super) async fn hold_new(
    db: &Db,
    actor: &Actor,
    key: Key,
    body: &str,
) -> Result<Option<String>> {
    if !held_words::would_hold(db, actor, body).await? {
        return Ok(None);
    }
    let mut tx = db.begin_as(actor).await?;
    let kept = sqlx::query_scalar!(
        "insert into held_messages select $1, $2, $3, $4, $5 from members
         where conversation_id = $2 and user_id = $3 and other_id is null
         on conflict (conversation_id, sender, client_id) do update set body = held_messages.body returning body",
        Uuid::now_v7(),
        key.0.0,
        key.1.0,
        key.2,
        body,
    );
    let kept = kept.fetch_optional(&mut *tx).await?;
    tx.commit().await?;
    Ok(kept)
}

/// Under a new id, so that a moderator who has read the old text does not let the new one through.
pub(super) async fn replace(tx: &mut Tx, key: Key, body: Option<&str>) -> Result {
    forget(&mut **tx, key).await?;
    sqlx::query!(
        "insert into held_messages select $1, $2, $3, $4, $5 where $5::text is not null",
        Uuid::now_v7(),
        key.0.0,
        key.1.0,
        key.2,
        body,
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}

pub(super) async fn forget(executor: impl PgExecutor<'_>, key: Key) -> Result {
    sqlx::query!(
        "delete from held_messages where (conversation_id, sender, client_id) = ($1, $2, $3)",
        key.0.0,
        key.1.0,
        key.2
    )
    .execute(executor)
    .await?;
    Ok(())
}

/// The held message with this id, with its text, under its room's lock. `tx` must be the system's.
pub(crate) async fn take(tx: &mut Tx, id: Uuid) -> Result<Option<Message>> {
    let room = sqlx::query_scalar!("select conversation_id from held_messages where id = $1", id);
    let Some(room) = room.fetch_optional(&mut **tx).await? else { return Ok(None) };
    seat::lock(tx, room.into()).await?;
    let held = sqlx::query!(
        "delete from held_messages held using messages
         where id = $1 and (messages.conversation_id, messages.sender, messages.client_id) = (held.conversation_id, held.sender, held.client_id)
         returning seq, held.body",
        id,
    );
    let Some(held) = held.fetch_optional(&mut **tx).await? else { return Ok(None) };
    Ok(history::one(tx, room.into(), held.seq)
        .await?
        .map(|message| Message { body: held.body, ..message }))
}
