//! Messages that have been written but not acknowledged. Each conversation's go out one at a time, in order.
//!
//! They are kept in the browser, and any of its chat tabs may send them. A retry keeps its
//! `client_id`, so one that two tabs send, or whose answer was lost, is still one message.

use std::time::Duration;

use kit::Fetch;
use leptos::{ev, task::spawn_local};
use model::{
    ConversationId,
    chat::{Message, MessageForm},
};

use super::store::Store;
use crate::{live::Live, prelude::*, tasks};

const STORED_AS: &str = "outbox";
const PATIENCE: Duration = Duration::from_secs(20);
const RETRY_DELAY: Duration = Duration::from_secs(10);

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Unsent {
    pub conversation: ConversationId,
    pub form: MessageForm,
}

/// Why a conversation's first message did not go.
#[derive(Clone, PartialEq)]
pub struct Setback {
    conversation: ConversationId,
    pub cause: String,
    /// If not, it waits for the writer to decide.
    is_passing: bool,
}

#[derive(Clone, Copy)]
pub struct Outbox {
    pub store: Store,
    page: kit::Page,
    waiting: RwSignal<Vec<Unsent>>,
    setbacks: RwSignal<Vec<Setback>>,
    is_sending: StoredValue<bool>,
    /// False once the browser has refused to keep them, after which this tab's list is the only one.
    is_stored: StoredValue<bool>,
    on_sent: StoredValue<Option<Callback<Message>>>,
}

impl Outbox {
    pub fn provide(store: Store) {
        let outbox = Self {
            store,
            page: page(),
            waiting: RwSignal::default(),
            setbacks: RwSignal::default(),
            is_sending: StoredValue::new(false),
            is_stored: StoredValue::new(true),
            on_sent: StoredValue::new(None),
        };
        provide_context(outbox);
        let connections = expect_context::<Live>().connections;
        Effect::new(move || {
            connections.track();
            store.forget_others();
            let listeners = [
                window_event_listener(ev::online, move |_| {
                    outbox.retry(|setback| setback.is_passing)
                }),
                window_event_listener(ev::storage, move |_| outbox.reread()),
            ];
            on_cleanup(|| listeners.into_iter().for_each(|listener| listener.remove()));
            tasks::spawn_scoped(async move {
                loop {
                    outbox.retry(|setback| setback.is_passing);
                    tasks::sleep(RETRY_DELAY).await;
                }
            });
        });
    }

    /// Passes each message that is acknowledged to `receive`, until the caller's view is gone.
    pub fn on_sent(self, receive: impl Fn(Message) + Send + Sync + 'static) {
        self.on_sent.set_value(Some(Callback::new(receive)));
    }

    pub fn waiting(self, conversation: ConversationId) -> Vec<MessageForm> {
        self.waiting
            .read()
            .iter()
            .filter(|each| each.conversation == conversation)
            .map(|each| each.form.clone())
            .collect()
    }

    pub fn setback(self, conversation: ConversationId) -> Option<Setback> {
        let setback =
            self.setbacks.read().iter().find(|each| each.conversation == conversation).cloned();
        setback.filter(|_| !self.waiting(conversation).is_empty())
    }

    /// Returns whether it was taken.
    pub fn push(self, conversation: ConversationId, form: MessageForm) -> bool {
        // It may have been committed after all, so sent again as it was it keeps its id.
        let taken_back =
            self.store.take_withdrawn(conversation).filter(|old| old.body == form.body);
        let Some(client_id) = taken_back.map(|old| old.client_id).or_else(tasks::random_id) else {
            return false;
        };
        let form = MessageForm { client_id, written_by: Some(self.store.me), ..form };
        self.change(|waiting| waiting.push(Unsent { conversation, form }));
        self.retry_in(conversation);
        true
    }

    /// Takes one out, because it has been committed or given up.
    pub fn remove(self, client_id: &str) {
        if self.waiting.read_untracked().iter().any(|each| each.form.client_id == client_id) {
            self.change(|waiting| waiting.retain(|each| each.form.client_id != client_id));
        }
    }

    /// Moves one into the conversation's draft, and gives that draft.
    pub fn take_back(self, conversation: ConversationId, form: &MessageForm) -> String {
        let draft =
            format!("{}\n{}", form.body, self.store.draft(conversation)).trim_end().to_owned();
        self.store.keep_draft(conversation, &draft);
        self.store.keep_withdrawn(conversation, form);
        self.remove(&form.client_id);
        draft
    }

    pub fn retry_in(self, conversation: ConversationId) {
        self.retry(|setback| setback.conversation == conversation);
    }

    fn retry(self, is_due: impl Fn(&Setback) -> bool) {
        self.setbacks.update(|setbacks| setbacks.retain(|setback| !is_due(setback)));
        self.reread();
        if !std::mem::replace(&mut *self.is_sending.write_value(), true) {
            spawn_local(self.send_all());
        }
    }

    async fn send_all(self) {
        while let Some(Unsent { conversation, mut form }) = self.next() {
            form.leaves_unread = document().hidden()
                || !document().has_focus().unwrap_or(true)
                || untrack(|| self.page.param("conversation")) != Some(conversation.to_string());
            let outcome = tasks::within(PATIENCE, post(conversation, &form)).await;
            if self.waiting.is_disposed() {
                return;
            }
            let (cause, is_passing) = match outcome {
                Some(Ok(message)) => {
                    self.on_sent.get_value().and_then(|receive| receive.try_run(message));
                    self.remove(&form.client_id);
                    continue;
                }
                // They are no longer a member, and it must not go out should they become one again.
                Some(Err(kit::Error::Expected(error))) if error.status == 404 => {
                    self.take_back(conversation, &form);
                    continue;
                }
                Some(Err(kit::Error::Expected(error))) => {
                    (from_kit(&error.message), matches!(error.status, 401 | 408 | 429 | 500..))
                }
                _ => (t!("The server did not answer.").to_owned(), true),
            };
            self.setbacks.write().push(Setback { conversation, cause, is_passing });
        }
        self.is_sending.try_set_value(false);
    }

    fn next(self) -> Option<Unsent> {
        let setbacks = self.setbacks.try_get_untracked()?;
        let is_clear = |each: &&Unsent| {
            setbacks.iter().all(|setback| setback.conversation != each.conversation)
        };
        self.waiting.read_untracked().iter().find(is_clear).cloned()
    }

    fn reread(self) {
        let stored = self.store.get(STORED_AS).unwrap_or_default();
        if self.is_stored.get_value() && *self.waiting.read_untracked() != stored {
            self.waiting.set(stored);
        }
    }

    fn change(self, change: impl FnOnce(&mut Vec<Unsent>)) {
        self.reread();
        self.waiting.update(change);
        let waiting = self.waiting.get_untracked();
        self.is_stored.set_value(
            self.store.set(STORED_AS, Some(&waiting).filter(|waiting| !waiting.is_empty())),
        );
    }
}

async fn post(conversation: ConversationId, form: &MessageForm) -> Result<Message> {
    Fetch::post(in_page_language(href!("/api/v1/conversations/[id]/messages", conversation)))
        .json(form)?
        .send()
        .await?
        .json()
}
