//! Carries frames between nodes through NATS. Each user has a subject, and a node subscribes to those
//! of the users who have a socket on it.

use std::{
    collections::HashMap,
    sync::{
        Arc, Weak,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use async_nats::{
    Client,
    ConnectErrorKind::{Dns, Io, TimedOut},
    ConnectOptions, Event, RequestError, RequestErrorKind, ServerAddr,
    connection::State,
};
use futures::{StreamExt, future::ready, stream::FuturesUnordered};
use model::UserId;
use parking_lot::Mutex;
use tokio::{
    sync::{OnceCell, mpsc},
    task::AbortHandle,
};

use super::{Bus, hub::Hub};
use crate::{Db, Error, Result, ground::trust};

const QUEUE: usize = 10_000;
const PATIENCE: Duration = Duration::from_secs(2);
const RETRY_DELAY: Duration = Duration::from_millis(250);
const NOBODY: &str = "showroom.nobody";

/// One or more servers, as `nats://user:password@host:4222,nats://other`.
#[derive(Clone)]
pub struct NatsServers(Vec<ServerAddr>);

pub(super) struct Nats {
    client: Client,
    /// What each subject starts with.
    prefix: String,
    outgoing: mpsc::Sender<(Vec<UserId>, Arc<str>)>,
    interests: Mutex<HashMap<UserId, Weak<Interest>>>,
}

/// A subscription to one user's subject, which their sockets share.
pub(super) struct Interest {
    nats: Arc<Nats>,
    user: UserId,
    forwarding: OnceCell<AbortHandle>,
}

impl std::str::FromStr for NatsServers {
    type Err = &'static str;

    fn from_str(list: &str) -> Result<Self, Self::Err> {
        let servers = list.split(',').map(|url| url.trim().parse()).collect::<Result<_, _>>();
        servers.map(Self).map_err(|_| "expected nats://host:4222, or several with commas between")
    }
}

/// From now on, frames for other nodes go through NATS whenever it is connected.
pub async fn use_nats(db: &Db, servers: &NatsServers) -> Result {
    // A copy of an installation has the same users, and must not hear the original.
    let prefix = sqlx::query_scalar!(
        r#"select format('showroom.%s-%s.user', system_identifier, oid) as "prefix!"
           from pg_control_system(), pg_database where datname = current_database()"#
    );
    let prefix = prefix.fetch_one(&db.pool).await?;
    let client = match options(db.bus(), servers).connect(&servers.0).await {
        Err(error) if matches!(error.kind(), Dns | Io | TimedOut) => {
            tracing::warn!(%error, "NATS does not answer; chat sockets wait until it does");
            options(db.bus(), servers).retry_on_initial_connect().connect(&servers.0).await
        }
        connected => connected,
    };
    let client = client.map_err(Error::internal)?;
    let (outgoing, queue) = mpsc::channel(QUEUE);
    tokio::spawn(publish(client.clone(), prefix.clone(), queue));
    db.bus()
        .nats
        .get_or_init(|| Arc::new(Nats { client, prefix, outgoing, interests: Mutex::default() }));
    Ok(())
}

fn options(bus: &Bus, servers: &NatsServers) -> ConnectOptions {
    let (bus, was_cut, complaint) = (bus.clone(), AtomicBool::new(false), Mutex::default());
    servers
        .credentials()
        .name("showroom")
        .no_echo()
        .tls_client_config(trust::tls())
        // Only `tls://`, or the server, makes it a must.
        .tls_optional()
        .ping_interval(PATIENCE)
        .request_timeout(Some(PATIENCE))
        .reconnect_delay_callback(
            |attempts| if attempts > 1 { RETRY_DELAY } else { Duration::ZERO },
        )
        .event_callback(move |event| {
            log_once(&complaint, &event);
            react(&bus, &was_cut, &event);
            async {}
        })
}

/// It is tried four times a second, and mostly fails as it did before.
fn log_once(last: &Mutex<String>, event: &Event) {
    let cause = event.to_string();
    let is_new = std::mem::replace(&mut *last.lock(), cause.clone()) != cause;
    if is_new && matches!(event, Event::ClientError(_) | Event::ServerError(_)) {
        tracing::warn!(cause, "NATS failed");
    }
}

/// Frames may be lost either way when the connection is, so the clients on both sides must catch up.
fn react(bus: &Bus, was_cut: &AtomicBool, event: &Event) {
    let has_lost_frames = match event {
        Event::Disconnected => !was_cut.swap(true, Ordering::Relaxed),
        Event::Connected => was_cut.swap(false, Ordering::Relaxed),
        Event::SlowConsumer(_) => true,
        _ => false,
    };
    if has_lost_frames {
        tracing::warn!(%event, "NATS was interrupted");
        bus.lose_track();
    }
}

async fn publish(
    client: Client,
    prefix: String,
    mut queue: mpsc::Receiver<(Vec<UserId>, Arc<str>)>,
) {
    while let Some((users, json)) = queue.recv().await {
        let payload = Vec::from(json.as_bytes()).into();
        for user in users {
            if let Err(error) =
                client.publish(format!("{prefix}.{user}"), Clone::clone(&payload)).await
            {
                tracing::error!(%error, "a frame was not published");
            }
        }
    }
}

impl NatsServers {
    /// The client does not read them from a URL by itself.
    fn credentials(&self) -> ConnectOptions {
        let decode =
            |text| percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned();
        match self.0.iter().find_map(|server| Some((server.username()?, server.password()))) {
            Some((user, Some(password))) => {
                ConnectOptions::with_user_and_password(decode(user), decode(password))
            }
            Some((token, None)) => ConnectOptions::with_token(decode(token)),
            None => ConnectOptions::new(),
        }
    }
}

impl Nats {
    /// Says whether the frame was taken.
    pub fn send(&self, to: &[UserId], json: &Arc<str>) -> bool {
        self.is_connected() && self.outgoing.try_send((to.to_vec(), json.clone())).is_ok()
    }

    /// Returns once the server has the subscription, so that nothing published afterwards is missed.
    pub async fn follow(self: &Arc<Self>, user: UserId, hub: &Arc<Hub>) -> Result<Arc<Interest>> {
        if !self.is_connected() {
            return Err(Error::Busy);
        }
        let interest = self.interest_in(user);
        interest.forwarding.get_or_try_init(|| self.forward(user, hub.clone())).await?;
        Ok(interest)
    }

    fn interest_in(self: &Arc<Self>, user: UserId) -> Arc<Interest> {
        let mut interests = self.interests.lock();
        interests.get(&user).and_then(Weak::upgrade).unwrap_or_else(|| {
            let interest =
                Arc::new(Interest { nats: self.clone(), user, forwarding: OnceCell::new() });
            interests.insert(user, Arc::downgrade(&interest));
            interest
        })
    }

    async fn forward(&self, user: UserId, hub: Arc<Hub>) -> Result<AbortHandle> {
        let mut frames = self
            .client
            .subscribe(format!("{}.{user}", self.prefix))
            .await
            .map_err(|_| Error::Busy)?;
        if !self.round_trip().await {
            return Err(Error::Busy);
        }
        let forwarding = tokio::spawn(async move {
            while let Some(frame) = frames.next().await {
                hub.deliver(&[user], &String::from_utf8_lossy(&frame.payload).into());
            }
        });
        Ok(forwarding.abort_handle())
    }

    pub async fn has_sent_all(&self) -> bool {
        self.outgoing.capacity() == QUEUE && self.round_trip().await
    }

    /// The server itself answers a request that nobody hears, after all that was sent before. A monitor may hear
    /// our own subjects, and a user may be allowed no others, so one of each is asked.
    async fn round_trip(&self) -> bool {
        let requests = [NOBODY.to_owned(), self.client.new_inbox()]
            .map(|subject| self.client.request(subject, Default::default()));
        let is_answer = |answer: Result<_, RequestError>| {
            ready(answer.err().is_none_or(|error| error.kind() == RequestErrorKind::NoResponders))
        };
        FuturesUnordered::from_iter(requests).any(is_answer).await
    }

    fn is_connected(&self) -> bool {
        self.client.connection_state() == State::Connected
    }
}

impl Drop for Interest {
    fn drop(&mut self) {
        self.forwarding.get().inspect(|forwarding| forwarding.abort());
        let mut interests = self.nats.interests.lock();
        // A socket that has just opened may have put another in its place.
        if interests.get(&self.user).is_some_and(|current| current.strong_count() == 0) {
            interests.remove(&self.user);
        }
    }
}
