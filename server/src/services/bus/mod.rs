//! Tells open sockets what has been committed, on this node directly and on others through Postgres
//! or NATS.
//!
//! It is only a hint. A client that misses something sees a gap in `rev`, or is disconnected, and
//! asks the database.

mod alarms;
mod catalogue;
mod hub;
mod nats;
mod relay;

use std::{
    sync::{
        Arc, OnceLock,
        atomic::{AtomicU64, Ordering},
    },
    time::{Duration, Instant},
};

use alarms::Alarms;
pub(crate) use alarms::Work;
use catalogue::CatalogueWatch;
pub(crate) use catalogue::Revisions;
use hub::Hub;
pub(crate) use hub::Subscriber;
pub use hub::Subscription;
use model::{
    ConversationId, UserId,
    chat::{Message, Outgoing},
};
pub use nats::{NatsServers, use_nats};
pub(crate) use relay::{Listener, announce_messages};
use serde::{Deserialize, Serialize};
use sqlx::{PgExecutor, PgPool};
use tokio::sync::{mpsc, watch};
use uuid::Uuid;

use crate::{Db, Error, Result, ground::Tx, services::limits::Allowance};

/// So that a signal fits in NOTIFY.
const LARGEST_AUDIENCE: usize = 100;
/// A connection that is cut is back sooner than this, unless Postgres is away.
const HICCUP: Duration = Duration::from_secs(1);

#[derive(Clone)]
pub(crate) struct Bus {
    pub node: Uuid,
    pub hub: Arc<Hub>,
    pub messages_sent: Arc<AtomicU64>,
    outgoing: mpsc::Sender<Signal>,
    nats: Arc<OnceLock<Arc<nats::Nats>>>,
    /// The process id of the listener's connection, or since when it has had none.
    listener: watch::Sender<Result<i32, Instant>>,
    pub catalogue: Arc<CatalogueWatch>,
    pub alarms: Arc<Alarms>,
}

/// What one node tells the others.
#[derive(Serialize, Deserialize)]
pub(crate) enum Signal {
    Frame {
        to: Vec<UserId>,
        json: Box<serde_json::value::RawValue>,
    },
    /// A message that is too long for NOTIFY, or is for too many, is only named.
    Stored {
        conversation: ConversationId,
        seq: i64,
        is_new: bool,
    },
    /// From `announce_question.sql`.
    Question(ConversationId),
    Revoked(Revoked),
    Catalogue(Revisions),
    /// Someone has used up a part of a rate limit.
    Spent(Allowance),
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

impl Db {
    pub(crate) fn bus(&self) -> &Bus {
        self.part()
    }

    /// Fails at once while Postgres is known to be away, where a query would wait for a connection.
    /// It also counts as a use, which wakes a node that has gone idle.
    pub fn require_reachable(&self) -> Result {
        self.bus().alarms.note_use();
        if self.bus().is_cut_for_long() { Err(Error::unreachable()) } else { Ok(()) }
    }
}

impl Bus {
    pub fn new(pool: PgPool) -> Self {
        let node = Uuid::new_v4();
        Self {
            node,
            hub: Arc::default(),
            messages_sent: Arc::default(),
            nats: Arc::default(),
            listener: watch::Sender::new(Ok(0)),
            outgoing: relay::start_notifier(pool, node),
            catalogue: Arc::default(),
            alarms: Arc::default(),
        }
    }

    pub async fn subscribe(&self, subscriber: Subscriber) -> Result<Subscription> {
        let user = subscriber.user;
        // In this order, so that an interruption of NATS in between closes the socket.
        let mut subscription = self.hub.subscribe(subscriber)?;
        if let Some(nats) = self.nats.get() {
            subscription.interest = Some(nats.follow(user, &self.hub).await?);
        }
        Ok(subscription)
    }

    pub fn is_cut_for_long(&self) -> bool {
        self.listener.borrow().is_err_and(|since| since.elapsed() > HICCUP)
    }

    pub fn note_cut(&self) {
        self.listener.send_modify(|state| *state = state.and(Err(Instant::now())));
    }

    /// For a connection that was lost, and is not missed.
    pub fn note_rest(&self) {
        self.listener.send_modify(|state| *state = Ok(0));
    }

    /// Whether no page is waiting for news, and nothing has used the database for so long.
    pub fn is_idle_for(&self, time: Duration) -> bool {
        self.hub.is_empty() && !self.catalogue.is_watched() && self.alarms.unused_for() > time
    }

    /// Whether nothing is waiting to go to the other nodes.
    pub async fn has_told_all(&self) -> bool {
        let has_nats_sent_all = match self.nats.get() {
            Some(nats) => nats.has_sent_all().await,
            None => true,
        };
        has_nats_sent_all && self.outgoing.capacity() == self.outgoing.max_capacity()
    }

    pub fn listener(&self) -> i32 {
        self.listener.borrow().unwrap_or(0)
    }

    pub fn report_spending(&self, allowance: Allowance) {
        self.relay(Signal::Spent(allowance));
    }

    /// For a short frame. Like the next two, call it after the commit.
    pub fn tell(&self, to: &[UserId], frame: &Outgoing) {
        let json = encode(frame);
        if !self.deliver(to, &json) {
            to.chunks(LARGEST_AUDIENCE).for_each(|some| self.relay_frame(some, &json));
        }
    }

    pub fn message(&self, to: &[UserId], message: &Message) {
        self.messages_sent.fetch_add(1, Ordering::Relaxed);
        self.alarms.ring(Work::SentMessages);
        self.spread(to, message, true);
    }

    pub fn message_changed(&self, to: &[UserId], message: &Message) {
        self.spread(to, message, false);
    }

    /// Has every client, on every node, reconnect and catch up.
    pub fn lose_track(&self) {
        self.hub.close_all();
        self.alarms.ring_all();
        self.relay(Signal::Lost);
    }

    fn spread(&self, to: &[UserId], message: &Message, is_new: bool) {
        let json = message_frame(message.clone(), is_new);
        match to {
            _ if self.deliver(to, &json) => {}
            [_, _] if json.len() < relay::LARGEST_FRAME => self.relay_frame(to, &json),
            _ => self.relay(Signal::Stored {
                conversation: message.conversation,
                seq: message.seq,
                is_new,
            }),
        }
    }

    /// To this node's sockets. Says whether NATS has taken it for the other nodes'.
    fn deliver(&self, to: &[UserId], json: &Arc<str>) -> bool {
        self.hub.deliver(to, json);
        self.nats.get().is_some_and(|nats| nats.send(to, json))
    }

    fn relay_frame(&self, to: &[UserId], json: &str) {
        if let Ok(json) = serde_json::value::RawValue::from_string(json.to_owned()) {
            self.relay(Signal::Frame { to: to.to_vec(), json });
        }
    }

    fn relay(&self, signal: Signal) {
        // The notifier sees that its queue was full, and says so to the other nodes.
        let _ = self.outgoing.try_send(signal);
    }
}

pub(crate) fn message_frame(message: Message, is_new: bool) -> Arc<str> {
    encode(&if is_new {
        Outgoing::Message(message.into())
    } else {
        Outgoing::MessageChanged(message.into())
    })
}

/// Once, however many sockets get it.
pub(crate) fn encode(frame: &Outgoing) -> Arc<str> {
    serde_json::to_string(frame).unwrap_or_default().into()
}

/// Closes sockets on every node when the transaction commits. Unlike a message, this must not be lost.
pub(crate) async fn revoke(tx: impl PgExecutor<'_>, revoked: Revoked) -> Result {
    relay::notify(tx, Uuid::nil(), &[Signal::Revoked(revoked)]).await
}

/// Tells every node of a new message when the transaction commits, even from a command that then exits.
pub(crate) async fn announce_message(
    tx: &mut Tx,
    conversation: ConversationId,
    seq: i64,
) -> Result {
    relay::announce_to_jobs(&mut **tx).await?;
    relay::notify(&mut **tx, Uuid::nil(), &[Signal::Stored { conversation, seq, is_new: true }])
        .await
}

/// Tells every node of a change to the catalogue when the transaction commits.
pub(crate) async fn announce(tx: impl PgExecutor<'_>, revisions: Revisions) -> Result {
    relay::notify(tx, Uuid::nil(), &[Signal::Catalogue(revisions)]).await
}

/// Has every client reconnect when the transaction commits.
pub(crate) async fn reconnect_everyone(tx: impl PgExecutor<'_>) -> Result {
    relay::notify(tx, Uuid::nil(), &[Signal::Lost]).await
}

/// Closes this node's sockets and waits until they are gone, so that their clients go elsewhere.
pub async fn disconnect_all(db: &Db) {
    db.bus().hub.retire().await;
}
