//! What the browser keeps for one person: drafts, and messages that have not been sent.

use leptos::task::spawn_local;
use model::{ConversationId, UserId, chat::MessageForm};
use serde::de::DeserializeOwned;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Cache, CacheStorage, File, Storage};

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

    /// The file itself goes in a cache, which only a secure page has. `None` removes it.
    pub fn keep_file(self, conversation: ConversationId, file: Option<File>) {
        let name = format!("file:{conversation}");
        self.set(&name, file.as_ref().map(|file| (file.name(), file.size() as u64)).as_ref());
        let keeping = async move {
            let (cache, place) = (self.cache().await?, format!("/{name}"));
            JsFuture::from(cache.delete_with_str(&place)).await.ok()?;
            let kept = web_sys::Response::new_with_opt_blob(Some(&*file?)).ok()?;
            JsFuture::from(cache.put_with_str(&place, &kept)).await.ok()
        };
        spawn_local(async { drop(keeping.await) });
    }

    /// The draft's file, or its name if that is all that was kept.
    pub async fn file(self, conversation: ConversationId) -> Option<Result<File, String>> {
        let (name, size): (String, u64) = self.get(&format!("file:{conversation}"))?;
        let reading = async {
            let kept = JsFuture::from(
                self.cache().await?.match_with_str(&format!("/file:{conversation}")),
            )
            .await
            .ok()?;
            let bytes = JsFuture::from(kept.dyn_into::<web_sys::Response>().ok()?.blob().ok()?)
                .await
                .ok()?;
            File::new_with_blob_sequence(&js_sys::Array::of1(&bytes), &name).ok()
        };
        Some(reading.await.filter(|file| file.size() as u64 == size).ok_or(name))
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
        spawn_local(async move { _ = self.forget_others_files().await });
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

    async fn forget_others_files(self) -> Option<()> {
        let (caches, own) = (caches()?, self.key(""));
        let names = js_sys::Array::from(&JsFuture::from(caches.keys()).await.ok()?);
        for name in names
            .iter()
            .filter_map(|name| name.as_string())
            .filter(|name| name.starts_with(PREFIX) && *name != own)
        {
            let _ = caches.delete(&name);
        }
        Some(())
    }

    async fn cache(self) -> Option<Cache> {
        Some(JsFuture::from(caches()?.open(&self.key(""))).await.ok()?.unchecked_into())
    }

    fn key(self, name: &str) -> String {
        format!("{PREFIX}{}:{name}", self.me)
    }
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

fn caches() -> Option<CacheStorage> {
    window().caches().ok().filter(|caches| !caches.is_undefined())
}
