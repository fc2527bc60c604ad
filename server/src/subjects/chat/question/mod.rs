//! What the chat's verbs must know of a question: a conversation between a customer and the company.
//!
//! Only the customer's side has members. Whoever may answer is let in by that permission, for as long as they hold it.

mod append;
pub(crate) mod words;

pub(crate) use append::{Entry, Side, append, hand_to, say};
use model::{
    ConversationId, UserId,
    accounts::Person,
    chat::{Conversation, ConversationKind, Message, Outgoing},
};
use sqlx::types::Json;

use super::{NO_SUCH_CONVERSATION, seat};
use crate::{
    Actor, Db, Result,
    ground::Tx,
    services::rules::{Operation, Resource},
};

/// Who the actor is in a conversation. Guests, and those who answer without otherwise chatting, have questions only.
pub(super) async fn party(
    db: &Db,
    actor: &Actor,
    (operation, resource): (Operation, Resource),
    id: ConversationId,
) -> Result<UserId> {
    match (actor.require_user(operation, resource), actor) {
        (Ok(user), _) => Ok(user.id),
        (_, Actor::Guest(_)) => actor.require_customer(operation),
        (Err(refusal), _) => match actor.require_user(operation, Resource::Inbox) {
            Ok(user) if Box::pin(is_open_to(db, actor, id)).await? => Ok(user.id),
            _ => Err(refusal),
        },
    }
}

async fn is_open_to(db: &Db, actor: &Actor, id: ConversationId) -> Result<bool> {
    let mut tx = db.begin_as(actor).await?;
    let is_open = sqlx::query_scalar!(r#"select is_answerer_of($1) as "is_open!""#, id.0);
    let is_open = is_open.fetch_one(&mut *tx).await?;
    tx.commit().await?;
    Ok(is_open)
}

/// For one of the team, to whom it is a conversation with the customer.
pub(super) async fn describe(tx: &mut Tx, me: UserId, id: ConversationId) -> Result<Conversation> {
    let row = sqlx::query!(
        r#"select rev, read_seq, person_json(customer_id) as "with!: Json<Person>",
                  (select count(*) from messages where conversation_id = id and seq > read_seq and not is_answer and not deleted) as "unread!",
                  (select message_json(messages) from messages where conversation_id = id and seq = last_seq) as "last_message: Json<Message>",
                  (select max(members.read_seq) from members where conversation_id = id) as seen_seq
           from questions join conversations using (id) where id = $1 and may_answer($2)"#,
        id.0,
        me.0,
    );
    let row = row.fetch_optional(&mut **tx).await?.ok_or(NO_SUCH_CONVERSATION)?;
    Ok(Conversation {
        id,
        kind: ConversationKind::Question,
        with: Some(row.with.0),
        room: None,
        unread: row.unread,
        last_message: row.last_message.map(|message| message.0),
        rev: row.rev,
        read_seq: row.read_seq,
        seen_seq: row.seen_seq.unwrap_or(0),
        muted: false,
        pinned: false,
        blocked: false,
        presence: None,
    })
}

/// Everyone who may answer now.
pub(crate) async fn team(tx: &mut Tx) -> Result<Vec<UserId>> {
    let ids = sqlx::query_scalar!(r#"select id as "id!" from answerers"#);
    Ok(ids.fetch_all(&mut **tx).await?.into_iter().map(UserId).collect())
}

/// The team has one mark. The caller has made sure that the actor is one of it.
pub(crate) async fn mark_read_for_team(db: &Db, id: ConversationId, seq: i64) -> Result {
    let mut tx = db.begin_as(&Actor::System).await?;
    let moved = sqlx::query_scalar!(
        "update questions
         set read_seq = least($2, last_seq), untold_since = case when $2 < last_seq then untold_since end
         from conversations where questions.id = $1 and conversations.id = $1 and read_seq < least($2, last_seq)
         returning read_seq",
        id.0,
        seq,
    );
    let Some(seq) = moved.fetch_optional(&mut *tx).await? else { return Ok(tx.commit().await?) };
    let customers = seat::member_ids(&mut *tx, id).await?;
    tx.commit().await?;
    db.bus().tell(&customers, &Outgoing::Seen { conversation: id, seq });
    Ok(())
}

/// Has the team's open inboxes hear of it when the transaction commits.
pub(crate) async fn touch(tx: &mut Tx, id: ConversationId) -> Result {
    sqlx::query!("update questions set version = version where id = $1", id.0)
        .execute(&mut **tx)
        .await?;
    Ok(())
}
