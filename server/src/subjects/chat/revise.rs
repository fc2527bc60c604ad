//! Changing a message that has been sent.

use locale::t;
use model::{
    ConversationId, FieldErrors,
    chat::{Message, MessageBody, RoomRole},
};
use serde::Deserialize;
use sqlx::types::Json;

use super::{
    NO_SUCH_MESSAGE,
    held::{self, Key},
    history, question,
    seat::{Seat, audience},
};
use crate::{
    Actor, Db, Error, Result,
    ground::Tx,
    services::{
        limits::Pace,
        rules::{Operation, Resource},
    },
    subjects::held_words,
};

const MOST_PINS: i64 = 20;

/// An absent field is left alone.
#[derive(Debug, Default, Deserialize, utoipa::ToSchema)]
pub struct Revision {
    /// Only its sender may change it.
    pub body: Option<String>,
    /// Anyone who may write in the conversation may change it.
    pub pinned: Option<bool>,
}

pub async fn revise(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    seq: i64,
    revision: Revision,
) -> Result<Message> {
    let has_held_word =
        held_words::would_hold(db, actor, revision.body.as_deref().unwrap_or_default()).await?;
    let (mut seat, old) = begin(db, actor, Operation::Update, id, seq).await?;
    if old.deleted {
        return Err(Error::Refused(t!("That message has been deleted.").to_owned()));
    }
    seat.require_to_write()?;
    let mut new = Message { pinned: revision.pinned.unwrap_or(old.pinned), ..old.clone() };
    if let Some(body) = revision.body {
        if old.sender != seat.me {
            return Err(Error::Forbidden(t!("Only its sender can edit a message.").to_owned()));
        }
        new.body = MessageBody::beside(&body, old.attachment.is_some())
            .map_err(|invalid| invalid.at("body"))?;
        new.held = seat.is_room && has_held_word && new.body != old.body;
        if new.held || old.held {
            let text = new.held.then(|| std::mem::take(&mut new.body));
            held::replace(&mut seat.tx, Key::of(&old), text.as_deref()).await?;
            return store(db, seat.tx, new).await;
        }
    }
    let pins = sqlx::query_scalar!(
        "select count(*) from messages where conversation_id = $1 and is_pinned",
        id.0
    );
    if new.pinned && !old.pinned && pins.fetch_one(&mut *seat.tx).await? >= Some(MOST_PINS) {
        return Err(FieldErrors::one(
            "pinned",
            t!("A conversation can have {most} pinned messages.", most = MOST_PINS),
        )
        .into());
    }
    if new == old { Ok(old) } else { store(db, seat.tx, new).await }
}

/// Its text and file go, and its place stays. A room's admins may delete anyone's.
pub async fn delete_message(db: &Db, actor: &Actor, id: ConversationId, seq: i64) -> Result {
    let (seat, message) = begin(db, actor, Operation::Delete, id, seq).await?;
    if message.sender != seat.me && seat.role != RoomRole::Admin {
        return Err(Error::Forbidden(t!("Only its sender can delete a message.").to_owned()));
    }
    erase(db, seat.tx, message).await
}

/// Shows or deletes a message that [`held::take`] gave, and commits.
pub(crate) async fn settle_held(db: &Db, tx: Tx, message: Message, is_allowed: bool) -> Result {
    if is_allowed { store(db, tx, message).await.map(drop) } else { erase(db, tx, message).await }
}

/// `tx` must hold the conversation's lock, as the system. It is committed.
pub(super) async fn erase(db: &Db, mut tx: Tx, message: Message) -> Result {
    if message.deleted {
        return Ok(tx.commit().await?);
    }
    held::forget(&mut *tx, Key::of(&message)).await?;
    // A reported file is kept for the moderators, out of the members' sight. No webhook's delivery keeps the text.
    sqlx::query!(
        "with kept as (
             update attachments set is_sent = false
             where id = $1 and exists (select from reports where attachment_id = $1) returning id
         ), told as (
             delete from deliveries
             where question_id = $2 and $3 in (body::jsonb #>> '{data,seq}', body::jsonb #>> '{data,last_message,seq}')
         )
         delete from attachments where id = $1 and not exists (select from kept)",
        message.attachment.as_ref().map(|attachment| attachment.id),
        message.conversation.0,
        message.seq.to_string(),
    )
    .execute(&mut *tx)
    .await?;
    store(db, tx, Message { deleted: true, pinned: false, body: String::new(), ..message })
        .await
        .map(drop)
}

async fn begin(
    db: &Db,
    actor: &Actor,
    operation: Operation,
    id: ConversationId,
    seq: i64,
) -> Result<(Seat, Message)> {
    let me = question::party(db, actor, (operation, Resource::Message), id).await?;
    db.keep_pace(Pace::Sending, me)?;
    let mut seat = Seat::take(db, me, id).await?;
    let message = history::one(&mut seat.tx, id, seq).await?.ok_or(NO_SUCH_MESSAGE)?;
    Ok((seat, message))
}

/// Gives the message the conversation's next `rev`, commits, and tells the members.
async fn store(db: &Db, mut tx: Tx, wanted: Message) -> Result<Message> {
    let stored = sqlx::query!(
        r#"with conversation as (update conversations set rev = rev + 1 where id = $1 returning rev, is_question)
           update messages
           set rev = conversation.rev, body = $3, is_pinned = $4, deleted = $5,
               edited_at = case when body <> $3 and not $5 and (body <> '' or attachment_id is not null) then now() else edited_at end,
               folded = case when not $5 then folded end,
               reply_to = case when not $5 then reply_to end,
               attachment_id = case when not $5 then attachment_id end,
               product_id = case when not $5 then product_id end
           from conversation where conversation_id = $1 and seq = $2
           returning message_json(messages) as "message!: Json<Message>", is_question"#,
        wanted.conversation.0,
        wanted.seq,
        wanted.body,
        wanted.pinned,
        wanted.deleted,
    );
    let stored = stored.fetch_one(&mut *tx).await?;
    let Json(message) = stored.message;
    if stored.is_question {
        question::touch(&mut tx, message.conversation).await?;
        question::words::renew(&mut tx, message.conversation).await?;
    }
    let (members, db) = (audience(&mut *tx, message.conversation).await?, db.clone());
    // A task of its own, so that a caller who hangs up cannot stop it between the commit and the telling.
    let telling = tokio::spawn(async move {
        tx.commit().await?;
        db.bus().message_changed(&members, &message);
        Ok(message)
    });
    telling.await.map_err(Error::internal)?
}
