//! Messages that have been written but not acknowledged. They go out one at a time, in order.
//!
//! The tab's session storage has them too, so they outlive a reload and a visit to another page.

use kit::Fetch;
use leptos::task::spawn_local;
use model::{
    ConversationId, UserId,
    chat::{Conversation, Message, MessageBody, MessageForm, Timeline},
};

use crate::prelude::*;

#[derive(Clone, Copy)]
pub struct Outbox {
    conversation: ConversationId,
    /// With the conversation, this says whose messages they are.
    recipient: UserId,
    timeline: RwSignal<Timeline>,
    /// Shared with the task that sends, which goes on when the reader opens another conversation.
    waiting: StoredValue<ArcRwSignal<Vec<MessageForm>>>,
    /// Why the first of them did not go.
    pub failure: RwSignal<Option<String>>,
    is_sending: StoredValue<bool>,
}

impl Outbox {
    pub fn new(conversation: &Conversation, timeline: RwSignal<Timeline>) -> Self {
        let outbox = Self {
            conversation: conversation.id,
            recipient: conversation.with.id,
            timeline,
            waiting: StoredValue::default(),
            failure: RwSignal::new(None),
            is_sending: StoredValue::new(false),
        };
        Effect::new(move || {
            outbox.waiting.read_value().set(outbox.stored().unwrap_or_default());
            outbox.flush();
        });
        outbox
    }

    pub fn waiting(self) -> Vec<MessageForm> {
        self.waiting.read_value().get()
    }

    pub fn push(self, body: &MessageBody) {
        let mut random = [0; 16];
        if window()
            .crypto()
            .and_then(|crypto| crypto.get_random_values_with_u8_array(&mut random))
            .is_ok()
        {
            let client_id = uuid::Builder::from_random_bytes(random).into_uuid().to_string();
            let message = MessageForm { client_id, body: body.to_string() };
            self.change(&self.waiting.get_value(), |waiting| waiting.push(message.clone()));
            self.flush();
        }
    }

    /// Takes a committed message, from the socket or from the answer to a send, whichever is first.
    pub fn settle(self, message: Message) {
        self.settle_in(&self.waiting.get_value(), message);
    }

    /// A retry keeps its `client_id`, so a message whose answer was lost is not sent twice.
    pub fn flush(self) {
        if std::mem::replace(&mut *self.is_sending.write_value(), true) {
            return;
        }
        self.failure.set(None);
        let waiting = self.waiting.get_value();
        spawn_local(async move {
            while let Some(next) = waiting.with_untracked(|waiting| waiting.first().cloned()) {
                match self.post(&next).await {
                    Ok(message) => self.settle_in(&waiting, message),
                    Err(error) => {
                        let cause = if let kit::Error::Expected(error) = error {
                            error.message
                        } else {
                            String::new()
                        };
                        self.failure.try_set(Some(cause));
                        break;
                    }
                }
            }
            self.is_sending.try_set_value(false);
        });
    }

    async fn post(self, message: &MessageForm) -> Result<Message> {
        Fetch::post(href!("/api/v1/conversations/[id]/messages", self.conversation))
            .json(message)?
            .send()
            .await?
            .json()
    }

    fn settle_in(self, waiting: &ArcRwSignal<Vec<MessageForm>>, message: Message) {
        let client_id = message.client_id.to_string();
        self.change(waiting, |waiting| waiting.retain(|each| each.client_id != client_id));
        self.timeline.try_update(|timeline| timeline.apply(message));
    }

    /// The stored list is changed in place, because an earlier view's task may be changing it too.
    fn change(
        self,
        waiting: &ArcRwSignal<Vec<MessageForm>>,
        change: impl Fn(&mut Vec<MessageForm>),
    ) -> Option<()> {
        waiting.update(&change);
        let (storage, mut stored) =
            (window().session_storage().ok()??, self.stored().unwrap_or_default());
        change(&mut stored);
        if stored.is_empty() {
            storage.remove_item(&self.key()).ok()
        } else {
            storage.set_item(&self.key(), &serde_json::to_string(&stored).ok()?).ok()
        }
    }

    fn stored(self) -> Option<Vec<MessageForm>> {
        serde_json::from_str(&window().session_storage().ok()??.get_item(&self.key()).ok()??).ok()
    }

    fn key(self) -> String {
        format!("outbox:{}:{}", self.conversation, self.recipient)
    }
}
