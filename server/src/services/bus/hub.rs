//! This node's sockets, by user.

use std::{
    any::Any,
    collections::{HashMap, HashSet},
    sync::{Arc, Weak},
};

// Unlike tokio's, it holds no room for frames that have not come, which is a sixth of an idle socket.
use futures::{StreamExt, channel::mpsc};
use model::UserId;
use parking_lot::Mutex;
use tokio::sync::{Notify, watch};
use uuid::Uuid;

use super::Revoked;
use crate::{Error, Result};

/// A socket that falls this many frames behind is dropped, so that it slows nobody else.
const BACKLOG: usize = 1024;
const MOST_SOCKETS: usize = 100_000;

#[derive(Default)]
pub struct Hub {
    state: Mutex<State>,
    moved: Notify,
    /// Each subscription holds a receiver, so this knows when the last has ended.
    open: watch::Sender<()>,
}

#[derive(Default)]
struct State {
    sockets: HashMap<UserId, Vec<Socket>>,
    /// Those who have opened or closed one since presence was last recorded.
    movers: HashSet<UserId>,
    /// The node is stopping, and takes no more.
    is_retired: bool,
}

struct Socket {
    credential: Uuid,
    role: String,
    has_chat: bool,
    frames: mpsc::Sender<Arc<str>>,
    _place: Arc<()>,
}

/// Whose socket it is, and so what closes it.
pub(crate) struct Subscriber {
    pub user: UserId,
    pub credential: Uuid,
    pub role: String,
    /// Without it, the socket hears of the inbox alone.
    pub has_chat: bool,
}

/// The frames for one socket.
pub struct Subscription {
    hub: Arc<Hub>,
    user: UserId,
    frames: mpsc::Receiver<Arc<str>>,
    /// Gone once the hub has dropped the socket, which then gets no frame that was still waiting.
    place: Weak<()>,
    /// Keeps frames from other nodes coming for as long as this lasts.
    pub(super) interest: Option<Arc<dyn Any + Send + Sync>>,
    _open: watch::Receiver<()>,
}

impl Hub {
    pub(crate) fn subscribe(self: &Arc<Self>, subscriber: Subscriber) -> Result<Subscription> {
        if self.len() >= MOST_SOCKETS || self.is_retired() {
            return Err(Error::Busy);
        }
        let ((sender, frames), place) = (mpsc::channel(BACKLOG), Arc::new(()));
        let Subscriber { user, credential, role, has_chat } = subscriber;
        let socket = Socket { credential, role, has_chat, frames: sender, _place: place.clone() };
        self.state.lock().sockets.entry(user).or_insert_with(|| Vec::with_capacity(1)).push(socket);
        self.note_movers([user]);
        Ok(Subscription {
            hub: self.clone(),
            user,
            frames,
            place: Arc::downgrade(&place),
            interest: None,
            _open: self.open.subscribe(),
        })
    }

    pub fn sockets_of(&self, user: UserId) -> usize {
        self.state.lock().sockets.get(&user).map_or(0, Vec::len)
    }

    pub fn len(&self) -> usize {
        self.open.receiver_count()
    }

    pub fn is_empty(&self) -> bool {
        self.state.lock().sockets.is_empty()
    }

    pub fn users(&self) -> Vec<UserId> {
        self.state.lock().sockets.keys().copied().collect()
    }

    pub fn deliver(&self, users: &[UserId], json: &Arc<str>) {
        for &user in users {
            self.retain(user, |socket| {
                !socket.hears(json) || socket.frames.try_send(json.clone()).is_ok()
            });
        }
    }

    pub fn close(&self, revoked: Revoked) {
        match revoked {
            Revoked::User(user) => self.retain(user, |_| false),
            Revoked::Role(role) => self
                .state
                .lock()
                .sockets
                .retain(|_, own| own.iter().all(|socket| socket.role != role)),
            Revoked::Credential(user, credential) => {
                self.retain(user, |socket| socket.credential != credential)
            }
        }
    }

    pub fn close_all(&self) {
        self.state.lock().sockets.clear();
    }

    pub fn is_retired(&self) -> bool {
        self.state.lock().is_retired
    }

    /// Closes every socket for good, and waits until they are gone.
    pub async fn retire(&self) {
        self.note_movers(self.users());
        self.state.lock().is_retired = true;
        self.close_all();
        self.open.closed().await;
    }

    pub async fn came_or_went(&self) {
        self.moved.notified().await;
    }

    pub fn note_movers(&self, users: impl IntoIterator<Item = UserId>) {
        self.state.lock().movers.extend(users);
        self.moved.notify_one();
    }

    pub fn take_movers(&self) -> Vec<UserId> {
        std::mem::take(&mut self.state.lock().movers).into_iter().collect()
    }

    fn retain(&self, user: UserId, keep: impl FnMut(&mut Socket) -> bool) {
        let sockets = &mut self.state.lock().sockets;
        if let Some(own) = sockets.get_mut(&user) {
            own.retain_mut(keep);
            if own.is_empty() {
                sockets.remove(&user);
            }
        }
    }
}

impl Socket {
    fn hears(&self, json: &str) -> bool {
        self.has_chat || json.starts_with(r#"{"type":"question_changed""#)
    }
}

impl Subscription {
    /// The next frame as JSON, or `None` once the socket must close.
    pub async fn next(&mut self) -> Option<Arc<str>> {
        self.frames.next().await.filter(|_| self.place.strong_count() > 0)
    }

    /// A frame that is there already, so that it can share a write.
    pub fn waiting(&mut self) -> Option<Arc<str>> {
        self.frames.try_recv().ok().filter(|_| self.place.strong_count() > 0)
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        self.frames.close();
        self.hub.retain(self.user, |socket| !socket.frames.is_closed());
        self.hub.note_movers([self.user]);
    }
}
