use std::marker::PhantomData;

use leptos::prelude::*;
use serde::de::DeserializeOwned;

use super::FormState;

/// An action, as a view names it. `#[action] async fn create` declares `CREATE`.
pub struct Action<Reply = ()> {
    pub(crate) name: &'static str,
    reply: PhantomData<fn() -> Reply>,
}

impl<Reply> Action<Reply> {
    pub(crate) const DEFAULT_NAME: &'static str = "default";

    #[doc(hidden)]
    pub const fn named(name: &'static str) -> Self {
        Self { name, reply: PhantomData }
    }

    /// The state for a `<Form>` of this action, for a view that reads it outside the form.
    pub fn form(self) -> FormState {
        FormState::new(self.name, self.name.to_owned())
    }

    /// As [`Self::form`], for one of several forms of this action, such as one on each row. The key
    /// lets a page without JavaScript show a failure in the form that caused it.
    pub fn keyed_form(self, key: impl std::fmt::Display) -> FormState {
        FormState::new(self.name, format!("{}-{key}", self.name))
    }
}

impl<Reply: DeserializeOwned + Send + Sync + 'static> Action<Reply> {
    /// As [`Self::form`], with what the action last returned.
    pub fn form_with_reply(self) -> (FormState, Signal<Option<Reply>>) {
        let form = self.form();
        (form, Signal::derive(move || serde_json::from_str(form.reply.read().as_ref()?.get()).ok()))
    }
}

impl<Reply> From<Action<Reply>> for FormState {
    fn from(action: Action<Reply>) -> Self {
        action.form()
    }
}
