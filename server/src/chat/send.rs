use model::{
    ConversationId, UserId,
    chat::{Message, MessageForm, NewMessage},
};
use sha2::{Digest, Sha256};
use uuid::{Builder, Uuid};

use super::NO_SUCH_CONVERSATION;
use crate::{
    Actor, Db, Error, Result, Stored,
    db::Tx,
    error::violates,
    limits::Pace,
    rules::{Operation, Resource},
};

/// Commits a message and tells both members. A retry gets the first attempt's message.
pub async fn send(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    form: &MessageForm,
) -> Result<Stored<Message>> {
    let me = actor.require_user(Operation::Create, Resource::Message)?.id;
    db.keep_pace(Pace::Sending, me)?;
    let new = match form.parse() {
        Ok(new) => new,
        // An outsider learns no more from a wrong message than from a right one.
        Err(errors) => return super::conversation(db, actor, id).await.and(Err(errors.into())),
    };
    let (db, actor) = (db.clone(), actor.clone());
    // A task of its own, so that a sender who hangs up cannot stop it between the commit and the telling.
    let sending = tokio::spawn(async move {
        let mut tx = db.begin_as(&actor).await?;
        match append(&mut tx, me, id, &new).await {
            Ok((members, message)) => {
                tx.commit().await?;
                db.bus.message(members, &message);
                Ok(Stored { value: message, is_new: true })
            }
            Err(Error::Database(error)) if violates(&error, "messages_are_sent_once") => {
                // This gives back the numbers that were taken, so there is no gap.
                tx.rollback().await?;
                Ok(Stored { value: first_attempt(&db, &actor, me, id, &new).await?, is_new: false })
            }
            Err(error) => Err(error),
        }
    });
    sending.await.map_err(Error::internal)?
}

/// As [`send`], for a form without JavaScript. After Back, that holds a used id with a new text; it
/// gets a fresh id, made from both so that sending it twice is still one message.
pub async fn send_from_page(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    mut form: MessageForm,
) -> Result<Stored<Message>> {
    if form.client_id.is_empty() {
        form.client_id = Uuid::new_v4().to_string();
    }
    match send(db, actor, id, &form).await {
        Err(Error::ClientIdReused) => {
            let hash =
                Sha256::new().chain_update(&form.client_id).chain_update(&form.body).finalize();
            form.client_id = Builder::from_random_bytes(std::array::from_fn(|index| hash[index]))
                .into_uuid()
                .to_string();
            send(db, actor, id, &form).await
        }
        outcome => outcome,
    }
}

/// Whoever answers has read what came before, so the sender's unread count is cleared.
async fn append(
    tx: &mut Tx,
    me: UserId,
    id: ConversationId,
    new: &NewMessage,
) -> Result<([UserId; 2], Message)> {
    let row = sqlx::query!(
        r#"with conversation as (
               update conversations set last_seq = last_seq + 1, rev = rev + 1
               where id = $1 and $2 in (first_user, second_user)
               returning last_seq, rev, first_user, second_user, clock_timestamp() as sent_at
           ), message as (
               insert into messages (conversation_id, seq, rev, sender, client_id, body, sent_at)
               select $1, last_seq, rev, $2, $3, $4, sent_at from conversation
           ), inboxes as (
               update members
               set active_at = sent_at,
                   unread = case when user_id = $2 then 0 else unread + 1 end,
                   read_seq = case when user_id = $2 then last_seq else read_seq end
               from conversation where conversation_id = $1
           )
           select last_seq, rev, first_user, second_user, sent_at as "sent_at!" from conversation"#,
        id.0,
        me.0,
        new.client_id,
        new.body.as_str(),
    )
    .fetch_optional(&mut **tx)
    .await?
    .ok_or(NO_SUCH_CONVERSATION)?;
    let message = Message {
        conversation: id,
        seq: row.last_seq,
        rev: row.rev,
        sender: me,
        client_id: new.client_id,
        body: new.body.to_string(),
        sent_at: row.sent_at,
        edited_at: None,
        deleted: false,
    };
    Ok(([row.first_user.into(), row.second_user.into()], message))
}

async fn first_attempt(
    db: &Db,
    actor: &Actor,
    me: UserId,
    id: ConversationId,
    retry: &NewMessage,
) -> Result<Message> {
    let mut tx = db.begin_as(actor).await?;
    let message = sqlx::query_as!(
        Message,
        "select conversation_id as conversation, seq, rev, sender, client_id, body, sent_at, edited_at, deleted
         from messages where conversation_id = $1 and sender = $2 and client_id = $3",
        id.0,
        me.0,
        retry.client_id,
    )
    .fetch_one(&mut *tx)
    .await?;
    tx.commit().await?;
    if message.body == retry.body.as_str() { Ok(message) } else { Err(Error::ClientIdReused) }
}
