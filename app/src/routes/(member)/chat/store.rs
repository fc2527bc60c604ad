//! What the browser keeps for one person: drafts, and messages that have not been sent.

use model::{ConversationId, UserId, chat::MessageForm};
use serde::de::DeserializeOwned;
use web_sys::Storage;

use crate::prelude::*;

const PREFIX: &str = "chat:";

#[derive(Clone, Copy)]
pub struct Store {
    pub me: UserId,
}

impl Store {
    pub fn get<T: DeserializeOwned>(self, name: &str) -> Option<T> {
        serde_json::from_str(&storage()?.get_item(&self.key(name)).ok()??).ok()
    }

    /// `None` removes it. Returns whether the browser took it.
    pub fn set(self, name: &str, value: Option<&impl Serialize>) -> bool {
        let (key, json) =
            (self.key(name), value.and_then(|value| serde_json::to_string(value).ok()));
        storage().is_some_and(|storage| {
            json.map_or_else(|| storage.remove_item(&key), |json| storage.set_item(&key, &json))
                .is_ok()
        })
    }

    pub fn draft(self, conversation: ConversationId) -> String {
        self.get(&format!("draft:{conversation}")).unwrap_or_default()
    }

    pub fn keep_draft(self, conversation: ConversationId, text: &str) {
        self.set(&format!("draft:{conversation}"), Some(&text).filter(|text| !text.is_empty()));
    }

    pub fn keep_withdrawn(self, conversation: ConversationId, form: &MessageForm) {
        self.set(&format!("withdrawn:{conversation}"), Some(form));
    }

    /// The message that was last taken back out of the outbox.
    pub fn take_withdrawn(self, conversation: ConversationId) -> Option<MessageForm> {
        let name = format!("withdrawn:{conversation}");
        self.get(&name).inspect(|_| _ = self.set(&name, None::<&MessageForm>))
    }

    /// Removes what anyone else has left in this browser.
    pub fn forget_others(self) {
        let Some(storage) = storage() else { return };
        let keys: Vec<_> = (0..storage.length().unwrap_or(0))
            .filter_map(|index| storage.key(index).ok()?)
            .collect();
        for key in
            keys.iter().filter(|key| key.starts_with(PREFIX) && !key.starts_with(&self.key("")))
        {
            let _ = storage.remove_item(key);
        }
    }

    fn key(self, name: &str) -> String {
        format!("{PREFIX}{}:{name}", self.me)
    }
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}
