//! The chat's WebSocket, of which a tab has one. It keeps the unread counts current, and hands frames
//! to the open conversation.

mod backoff;
mod catalogue;
mod socket;

use std::time::Duration;

pub use backoff::Backoff;
pub use catalogue::Current;
use futures::future::abortable;
use leptos::task::spawn_local;
use model::UserId;
use socket::Socket;

use crate::prelude::*;

/// Loads that show who is signed in depend on this.
pub const SESSION: &str = "session";
/// Loads that show unread counts or last messages depend on this.
pub const INBOX: &str = "inbox";

#[derive(Clone, Copy)]
pub struct Live {
    /// Rises each time that the socket is ready. Anything may have been missed before that.
    pub connections: RwSignal<u32>,
    pub is_interrupted: RwSignal<bool>,
    on_message: StoredValue<Option<Callback<String>>>,
}

/// The fields that this module needs. The rest is left to the chat's own wasm file to decode.
#[derive(Deserialize)]
struct Frame {
    #[serde(rename = "type")]
    kind: String,
    unread: Option<i64>,
}

impl Live {
    /// Keeps a socket open for as long as `user` is someone.
    pub fn provide(user: Memo<Option<UserId>>, unread: Signal<i64>) {
        let live = Self {
            connections: RwSignal::new(0),
            is_interrupted: RwSignal::new(false),
            on_message: StoredValue::new(None),
        };
        provide_context(live);
        Effect::new(move || {
            live.is_interrupted.set(false);
            if user.get().is_some() {
                spawn_scoped(live.stay_connected(unread));
            }
        });
    }

    /// Passes the JSON of each message frame to `receive`, until the caller's view is gone.
    pub fn on_message(self, receive: impl Fn(String) + Send + Sync + 'static) {
        self.on_message.set_value(Some(Callback::new(receive)));
    }

    async fn stay_connected(self, unread: Signal<i64>) {
        let mut backoff = Backoff::default();
        loop {
            if let Some(mut socket) = Socket::open(&href!("/api/v1/live")) {
                while let Some(json) = socket.next().await {
                    backoff = Backoff::default();
                    self.receive(json, unread);
                }
            }
            backoff.wait().await;
            self.is_interrupted.set(backoff.failures > 1);
            // The server also closes a socket whose session has ended.
            kit::invalidate(SESSION);
        }
    }

    fn receive(self, json: String, unread: Signal<i64>) {
        let Ok(frame) = serde_json::from_str::<Frame>(&json) else { return };
        match &*frame.kind {
            "ready" => {
                if self.connections.get_untracked() > 0
                    || frame.unread != Some(unread.get_untracked())
                {
                    kit::invalidate(INBOX);
                }
                self.is_interrupted.set(false);
                *self.connections.write() += 1;
            }
            "message" | "message_changed" => {
                kit::invalidate(INBOX);
                self.on_message.get_value().and_then(|receive| receive.try_run(json));
            }
            "read" => kit::invalidate(INBOX),
            _ => {}
        }
    }
}

/// Runs `work` until the effect that calls this runs again, or is gone.
pub fn spawn_scoped(work: impl Future<Output = ()> + 'static) {
    let (work, handle) = abortable(work);
    spawn_local(async { _ = work.await });
    on_cleanup(move || handle.abort());
}

pub async fn sleep(duration: Duration) {
    let (wake, woken) = futures::channel::oneshot::channel();
    set_timeout(move || _ = wake.send(()), duration);
    let _ = woken.await;
}
