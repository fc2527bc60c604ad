use crate::prelude::*;

const STORED_AS: &str = "question";

/// The panel that keeps a customer's question beside whatever page they are on. The root layout provides it.
///
/// The browser remembers the question, so that the pages themselves stay the same for everyone.
#[derive(Clone, Copy, Default)]
pub struct Dock {
    /// Its id.
    pub question: RwSignal<Option<String>>,
    pub is_open: RwSignal<bool>,
    pub has_news: RwSignal<bool>,
}

impl Dock {
    pub fn provide() -> Self {
        let dock = Self::default();
        provide_context(dock);
        Effect::new(move || {
            if let Some(id) = storage().and_then(|storage| storage.get_item(STORED_AS).ok()?) {
                dock.question.set(Some(id));
            }
        });
        dock
    }

    pub fn hold(self, id: String) {
        storage().map(|storage| storage.set_item(STORED_AS, &id));
        self.question.set(Some(id));
    }

    pub fn forget(self) {
        storage().map(|storage| storage.remove_item(STORED_AS));
        self.question.set(None);
        self.is_open.set(false);
    }
}

fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}
