//! The chat's WebSocket, of which a tab has one. It keeps the unread counts current, and hands frames
//! to the open conversation.

use std::time::Duration;

use kit::{Backoff, Personal, Socket};
use model::UserId;
use web_sys::WebSocket;

use crate::{
    prelude::*,
    tasks::{sleep, spawn_scoped, within},
};

/// Loads that show who is signed in depend on this.
pub const SESSION: &str = "session";
/// Loads that show unread counts, last messages or anything else of a conversation depend on this.
pub const INBOX: &str = "inbox";
/// Loads whose data is kept current by frames depend on this. Whoever follows those invalidates it after a gap.
pub const CONNECTION: &str = "connection";

/// A dead connection looks like a quiet one, so a quiet one is asked.
const QUIET: Duration = Duration::from_secs(15);
const PATIENCE: Duration = Duration::from_secs(10);

#[derive(Clone, Copy)]
pub struct Live {
    /// Rises each time that the socket is ready. Anything may have been missed before that.
    pub connections: RwSignal<u32>,
    pub is_interrupted: RwSignal<bool>,
    pub unread: Signal<Option<Personal<i64>>>,
    /// How many views need the socket even if nobody is signed in.
    wanted: RwSignal<u32>,
    on_frame: StoredValue<Vec<Callback<(String, String)>>>,
    inbox_keeper: StoredValue<Option<Callback<(String, String), bool>>>,
    sender: StoredValue<Option<WebSocket>>,
}

/// The fields that this module needs. The rest is left to the chat's own wasm file to decode.
#[derive(Deserialize)]
struct Frame {
    #[serde(rename = "type")]
    kind: String,
}

impl Live {
    /// Keeps a socket open for as long as `user` is someone, or a guest's question is on show.
    pub fn provide(user: Memo<Option<UserId>>, unread: Signal<Option<Personal<i64>>>) {
        let live = Self {
            connections: RwSignal::new(0),
            is_interrupted: RwSignal::new(false),
            unread,
            wanted: RwSignal::new(0),
            on_frame: StoredValue::default(),
            inbox_keeper: StoredValue::new(None),
            sender: StoredValue::new(None),
        };
        provide_context(live);
        let is_needed = Memo::new(move |_| user.get().is_some() || live.wanted.get() > 0);
        Effect::new(move || {
            live.is_interrupted.set(false);
            user.get();
            if is_needed.get() {
                spawn_scoped(live.stay_connected());
            }
        });
    }

    /// Keeps the socket open until the caller's view is gone.
    pub fn want(self) {
        Effect::new(move || {
            *self.wanted.write() += 1;
            on_cleanup(move || _ = self.wanted.try_update(|wanted| *wanted -= 1));
        });
    }

    /// Passes each frame's type and JSON to `receive`, until the caller's view is gone.
    pub fn on_frame(self, receive: impl Fn(&str, &str) + Send + Sync + 'static) {
        self.on_frame
            .write_value()
            .push(Callback::new(move |(kind, json): (String, String)| receive(&kind, &json)));
    }

    /// Offers `apply` each frame that would invalidate [`INBOX`], until the caller's view is gone. It says whether it
    /// has brought the data up to date itself.
    pub fn keep_inbox_with(self, apply: impl Fn(&str, &str) -> bool + Send + Sync + 'static) {
        let keeper = Callback::new(move |(kind, json): (String, String)| apply(&kind, &json));
        self.inbox_keeper.set_value(Some(keeper));
    }

    /// For hints: it is dropped if there is no connection.
    pub fn send(self, json: &str) {
        if let Some(socket) = self
            .sender
            .read_value()
            .as_ref()
            .filter(|socket| socket.ready_state() == WebSocket::OPEN)
        {
            let _ = socket.send_with_str(json);
        }
    }

    async fn stay_connected(self) {
        let mut backoff = Backoff::default();
        loop {
            if let Some(mut socket) = Socket::open(href!("/api/v1/live").as_str()) {
                self.sender.set_value(Some(socket.sender()));
                while let Some(json) = self.next_frame(&mut socket).await {
                    backoff = Backoff::default();
                    self.receive(json);
                }
            }
            sleep(backoff.pause()).await;
            self.is_interrupted.set(backoff.failures > 1);
            // The server also closes a socket whose session has ended.
            kit::invalidate(SESSION);
        }
    }

    async fn next_frame(self, socket: &mut Socket) -> Option<String> {
        if let Some(frame) = within(QUIET, socket.next()).await {
            return frame;
        }
        self.send(r#"{"type":"ping"}"#);
        within(PATIENCE, socket.next()).await?
    }

    fn receive(self, json: String) {
        let Ok(Frame { kind }) = serde_json::from_str(&json) else { return };
        if kind == "ready" {
            self.is_interrupted.set(false);
            *self.connections.write() += 1;
        }
        if matches!(
            &*kind,
            "ready"
                | "message"
                | "message_changed"
                | "read"
                | "seen"
                | "presence"
                | "conversation_changed"
                | "question_changed"
        ) {
            let keeper = self.inbox_keeper.get_value();
            if keeper.and_then(|keeper| keeper.try_run((kind.clone(), json.clone()))) != Some(true)
            {
                kit::invalidate(INBOX);
            }
        }
        let mut receivers = std::mem::take(&mut *self.on_frame.write_value());
        receivers.retain(|receive| receive.try_run((kind.clone(), json.clone())).is_some());
        self.on_frame.write_value().append(&mut receivers);
    }
}
