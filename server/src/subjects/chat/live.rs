//! What a WebSocket does, apart from the socket itself.

use model::{
    ConversationId, UserId,
    chat::{Incoming, MessageForm, Outgoing},
};

use super::{NO_SUCH_CONVERSATION, question::party, send, unread_count};
use crate::{
    Actor, Db, Error, Result,
    services::{
        bus::{Subscriber, Subscription},
        limits::Pace,
        rules::{self, Operation, Resource},
    },
};

/// On one node, so that no account can take all of its places.
const MOST_SOCKETS_EACH: usize = 100;

/// The `ready` frame, and the frames for all of the actor's conversations from then on.
pub async fn subscribe(db: &Db, actor: &Actor) -> Result<(Outgoing, Subscription)> {
    let (user, has_chat) = match actor.require_customer(Operation::List) {
        Ok(user) => (user, true),
        Err(refusal) => {
            (actor.require_user(Operation::List, Resource::Inbox).or(Err(refusal))?.id, false)
        }
    };
    if db.limits().is_some() && db.bus().hub.sockets_of(user) >= MOST_SOCKETS_EACH {
        return Err(Error::TooFast { seconds: 10 });
    }
    let credential = actor.credential_id().unwrap_or(user.0);
    let role = actor.user().map(|user| user.role.clone()).unwrap_or_default();
    let subscription = db.bus().subscribe(Subscriber { user, credential, role, has_chat }).await?;
    // A logout between the request's check and the line above found no socket to close.
    if let Some(identity) = actor.identity() {
        rules::confirm(&db.pool, identity).await?;
    }
    let unread = if has_chat { unread_count(db, actor).await? } else { 0 };
    Ok((Outgoing::Ready { unread }, subscription))
}

/// Acts on a client's frame, and gives the answer to it, if it has one.
pub async fn answer(db: &Db, actor: &Actor, frame: &str) -> Option<Outgoing> {
    match serde_json::from_str(frame) {
        Ok(Incoming::Send { conversation, message }) => {
            Some(acknowledge(db, actor, &conversation, message).await)
        }
        Ok(Incoming::Typing { conversation }) => {
            // It is only a hint, so nobody is told if it fails.
            let _ = Box::pin(typing(db, actor, conversation)).await;
            None
        }
        Ok(Incoming::Ping) => Some(Outgoing::Pong),
        Err(error) => {
            let loose = serde_json::from_str::<serde_json::Value>(frame).unwrap_or_default();
            let client_id = loose["client_id"].as_str().map(str::to_owned);
            Some(Outgoing::Error {
                client_id,
                status: 400,
                cause: format!("The frame could not be read: {error}."),
            })
        }
    }
}

async fn acknowledge(db: &Db, actor: &Actor, conversation: &str, message: MessageForm) -> Outgoing {
    let sent = match conversation.parse() {
        Ok(id) => send(db, actor, id, &message).await,
        Err(_) => Err(NO_SUCH_CONVERSATION),
    };
    match sent {
        Ok(sent) => Outgoing::Ack {
            conversation: sent.value.conversation,
            client_id: message.client_id,
            seq: sent.value.seq,
        },
        Err(error) => {
            if error.status() == 500 {
                tracing::error!(%error, "a message was not sent");
            }
            Outgoing::Error {
                client_id: Some(message.client_id),
                status: error.status(),
                cause: error.public_message(),
            }
        }
    }
}

async fn typing(db: &Db, actor: &Actor, id: ConversationId) -> Result {
    let me = party(db, actor, (Operation::Create, Resource::Message), id).await?;
    db.keep_pace(Pace::Typing, me)?;
    let mut tx = db.begin_as(&Actor::System).await?;
    let hint = sqlx::query!(
        r#"select person_json($2) ->> 'name' as "name!", array(select other from audience_of($1) other where other <> $2) as "others!"
           where coalesce((select bar_to_writing(own) is null from members own where conversation_id = $1 and user_id = $2),
                          exists (select from questions where id = $1) and may_answer($2))"#,
        id.0,
        me.0,
    );
    if let Some(hint) = hint.fetch_optional(&mut *tx).await? {
        let others: Vec<_> = hint.others.into_iter().map(UserId).collect();
        db.bus().tell(&others, &Outgoing::Typing { conversation: id, user: me, name: hint.name });
    }
    Ok(tx.commit().await?)
}
