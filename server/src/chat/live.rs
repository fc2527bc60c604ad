//! What a WebSocket does, apart from the socket itself.

use model::chat::{Incoming, Outgoing};

use super::{NO_SUCH_CONVERSATION, send, unread_count};
use crate::{
    Actor, Db, Error, Result, accounts,
    bus::Subscription,
    rules::{Operation, Resource},
};

/// The `ready` frame, and the frames for all of the actor's conversations from then on.
pub async fn subscribe(db: &Db, actor: &Actor) -> Result<(Outgoing, Subscription)> {
    actor.require(Operation::List, Resource::Message)?;
    let identity = actor.identity().ok_or(Error::NotSignedIn)?;
    let subscription = db.bus.subscribe(identity);
    // A logout between the request's check and the line above found no socket to close.
    accounts::confirm(&db.pool, identity).await?;
    Ok((Outgoing::Ready { unread: unread_count(db, actor).await? }, subscription))
}

/// Acts on a client's frame, and gives the `ack` or the `error` for it.
pub async fn answer(db: &Db, actor: &Actor, frame: &str) -> Outgoing {
    let Incoming::Send { conversation, message } = match serde_json::from_str(frame) {
        Ok(incoming) => incoming,
        Err(error) => {
            let loose = serde_json::from_str::<serde_json::Value>(frame).unwrap_or_default();
            let client_id = loose["client_id"].as_str().map(str::to_owned);
            return Outgoing::Error {
                client_id,
                status: 400,
                cause: format!("The frame could not be read: {error}."),
            };
        }
    };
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
            if error.status() >= 500 {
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
