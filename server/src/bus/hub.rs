//! This node's sockets, by user.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use model::{UserId, chat::Outgoing};
use tokio::sync::{mpsc, watch};
use uuid::Uuid;

use super::Revoked;
use crate::rules::Identity;

/// A socket that falls this many frames behind is dropped, so that it slows nobody else.
const BACKLOG: usize = 1024;

#[derive(Default)]
pub struct Hub {
    sockets: Mutex<HashMap<UserId, Vec<Socket>>>,
    /// Each subscription holds a receiver, so this knows when the last has ended.
    open: watch::Sender<()>,
}

struct Socket {
    credential: Uuid,
    role: String,
    frames: mpsc::Sender<Arc<str>>,
}

/// The frames for one socket.
pub struct Subscription {
    hub: Arc<Hub>,
    user: UserId,
    frames: mpsc::Receiver<Arc<str>>,
    _open: watch::Receiver<()>,
}

impl Hub {
    pub fn subscribe(self: &Arc<Self>, identity: &Identity) -> Subscription {
        let (sender, frames) = mpsc::channel(BACKLOG);
        let user = identity.user.id;
        let socket = Socket {
            credential: identity.credential.id,
            role: identity.user.role.clone(),
            frames: sender,
        };
        self.sockets().entry(user).or_default().push(socket);
        Subscription { hub: self.clone(), user, frames, _open: self.open.subscribe() }
    }

    pub fn has_any(&self, users: &[UserId]) -> bool {
        users.iter().any(|user| self.sockets().contains_key(user))
    }

    pub fn deliver(&self, users: &[UserId], frame: &Outgoing) {
        let Ok(json) = serde_json::to_string(frame).map(Arc::<str>::from) else { return };
        for &user in users {
            self.retain(user, |socket| socket.frames.try_send(json.clone()).is_ok());
        }
    }

    pub fn close(&self, revoked: Revoked) {
        match revoked {
            Revoked::User(user) => self.retain(user, |_| false),
            Revoked::Role(role) => {
                self.sockets().retain(|_, own| own.iter().all(|socket| socket.role != role))
            }
            Revoked::Credential(user, credential) => {
                self.retain(user, |socket| socket.credential != credential)
            }
        }
    }

    pub fn close_all(&self) {
        self.sockets().clear();
    }

    pub async fn emptied(&self) {
        self.open.closed().await;
    }

    fn retain(&self, user: UserId, keep: impl FnMut(&Socket) -> bool) {
        let mut sockets = self.sockets();
        if let Some(own) = sockets.get_mut(&user) {
            own.retain(keep);
            if own.is_empty() {
                sockets.remove(&user);
            }
        }
    }

    fn sockets(&self) -> MutexGuard<'_, HashMap<UserId, Vec<Socket>>> {
        self.sockets.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Subscription {
    /// The next frame as JSON, or `None` once the socket must close.
    pub async fn next(&mut self) -> Option<Arc<str>> {
        self.frames.recv().await.filter(|_| !self.frames.is_closed())
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        self.frames.close();
        self.hub.retain(self.user, |socket| !socket.frames.is_closed());
    }
}
