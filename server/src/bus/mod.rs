//! Tells open sockets what has been committed, on this node directly and on others through Postgres.
//!
//! It is only a hint. A client that misses something sees a gap in `rev`, or is disconnected, and
//! asks the database.

mod hub;
mod relay;

use std::sync::Arc;

use hub::Hub;
pub use hub::Subscription;
use model::{
    ConversationId, UserId,
    chat::{Message, Outgoing},
};
pub use relay::listen;
use serde::{Deserialize, Serialize};
use sqlx::{PgExecutor, PgPool};
use tokio::sync::mpsc;
use uuid::Uuid;

use crate::{Db, Result, rules::Identity};

#[derive(Clone)]
pub(crate) struct Bus {
    node: Uuid,
    hub: Arc<Hub>,
    outgoing: mpsc::Sender<Signal>,
}

/// What one node tells the others. A message may be too long for NOTIFY, so it is only named.
#[derive(Serialize, Deserialize)]
enum Signal {
    Message {
        to: [UserId; 2],
        conversation: ConversationId,
        seq: i64,
    },
    Read {
        user: UserId,
        conversation: ConversationId,
    },
    Revoked(Revoked),
    /// Signals were dropped, so every client must catch up.
    Lost,
}

/// Whose sockets must close.
#[derive(Serialize, Deserialize)]
pub(crate) enum Revoked {
    User(UserId),
    /// Those of everyone who has this role.
    Role(String),
    /// Those opened with this session or token.
    Credential(UserId, Uuid),
}

impl Bus {
    pub fn new(pool: PgPool) -> Self {
        let node = Uuid::new_v4();
        Self { node, hub: Arc::default(), outgoing: relay::start_notifier(pool, node) }
    }

    pub fn subscribe(&self, identity: &Identity) -> Subscription {
        self.hub.subscribe(identity)
    }

    /// Call it after the commit.
    pub fn message(&self, to: [UserId; 2], message: &Message) {
        self.hub.deliver(&to, &Outgoing::Message(message.clone()));
        self.relay(Signal::Message { to, conversation: message.conversation, seq: message.seq });
    }

    /// Call it after the commit.
    pub fn read(&self, user: UserId, conversation: ConversationId) {
        self.hub.deliver(&[user], &Outgoing::Read { conversation });
        self.relay(Signal::Read { user, conversation });
    }

    fn relay(&self, signal: Signal) {
        // The notifier sees that its queue was full, and says so to the other nodes.
        let _ = self.outgoing.try_send(signal);
    }
}

/// Closes sockets on every node when the transaction commits. Unlike a message, this must not be lost.
pub(crate) async fn revoke(tx: impl PgExecutor<'_>, revoked: Revoked) -> Result {
    relay::notify(tx, Uuid::nil(), vec![Signal::Revoked(revoked)]).await
}

/// Closes this node's sockets and waits until they are gone, so that their clients go elsewhere.
pub async fn disconnect_all(db: &Db) {
    db.bus.hub.close_all();
    db.bus.hub.emptied().await;
}
