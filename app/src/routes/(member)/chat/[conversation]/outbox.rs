//! Messages that have been written but not acknowledged. They go out one at a time, in order.

use kit::Fetch;
use leptos::task::spawn_local;
use model::{
    ConversationId,
    chat::{Message, MessageBody, MessageForm, Timeline},
};

use crate::prelude::*;

#[derive(Clone, Copy)]
pub struct Outbox {
    conversation: ConversationId,
    timeline: RwSignal<Timeline>,
    /// Shared with the task that sends, which goes on when the reader opens another conversation.
    waiting: StoredValue<ArcRwSignal<Vec<MessageForm>>>,
    /// Why the first of them did not go.
    pub failure: RwSignal<Option<String>>,
    is_sending: StoredValue<bool>,
}

impl Outbox {
    pub fn new(conversation: ConversationId, timeline: RwSignal<Timeline>) -> Self {
        Self {
            conversation,
            timeline,
            waiting: StoredValue::default(),
            failure: RwSignal::new(None),
            is_sending: StoredValue::new(false),
        }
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
            self.waiting
                .read_value()
                .write()
                .push(MessageForm { client_id, body: body.to_string() });
            self.flush();
        }
    }

    /// Takes a committed message, from the socket or from the answer to a send, whichever is first.
    pub fn settle(self, message: Message) {
        let client_id = message.client_id.to_string();
        self.waiting
            .try_with_value(|waiting| waiting.write().retain(|each| each.client_id != client_id));
        self.timeline.try_update(|timeline| timeline.apply(message));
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
                    Ok(message) => {
                        waiting.write().retain(|each| each.client_id != next.client_id);
                        self.settle(message);
                    }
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
}
