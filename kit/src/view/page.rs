use std::sync::Arc;

use leptos::prelude::*;

use super::Screen;
use crate::{PageError, Url, wire::FormOutcome};

/// The page on show. Every method is reactive.
#[derive(Clone, Copy)]
pub struct Page {
    pub(crate) screen: RwSignal<Arc<Screen>>,
    pub(crate) url: RwSignal<Url>,
    pub(crate) navigating: RwSignal<Option<Url>>,
    pub(crate) notice: RwSignal<Option<String>>,
    pub(crate) is_outdated: RwSignal<bool>,
    pub(crate) posted_form: StoredValue<Option<FormOutcome>>,
}

/// The page on show, from any view or component.
///
/// # Panics
///
/// Outside a view that kit is rendering.
pub fn page() -> Page {
    expect_context()
}

impl Page {
    /// Puts a page in the current owner's context.
    pub(crate) fn provide(
        screen: Screen,
        posted_form: Option<FormOutcome>,
        notice: Option<String>,
    ) -> Self {
        let page = Self {
            url: RwSignal::new(screen.target.url.clone()),
            screen: RwSignal::new(Arc::new(screen)),
            navigating: RwSignal::new(None),
            notice: RwSignal::new(notice),
            is_outdated: RwSignal::new(false),
            posted_form: StoredValue::new(posted_form),
        };
        leptos_meta::provide_meta_context();
        provide_context(page);
        page
    }

    pub fn url(&self) -> Url {
        self.url.get()
    }

    /// The route's pattern, such as `/notes/[id]`.
    pub fn route(&self) -> &'static str {
        self.screen.read().target.route.pattern
    }

    pub fn param(&self, name: &str) -> Option<String> {
        self.screen.read().target.params.get(name).map(str::to_owned)
    }

    /// 200, or the status of the error on show.
    pub fn status(&self) -> u16 {
        self.screen.read().error.as_ref().map_or(200, |error| error.status)
    }

    pub fn error(&self) -> Option<PageError> {
        self.screen.read().error.clone()
    }

    /// The innermost data of type `T` that the page or one of its layouts loaded.
    pub fn data<T: Send + Sync + 'static>(&self) -> Option<Arc<T>> {
        self.screen.read().layers.iter().rev().find_map(|layer| layer.data.get().downcast().ok())
    }

    /// Changes what [`Self::data`] gives without running a load, as when a socket has said what the load would.
    ///
    /// Gives `false`, and does nothing, if there is no such data or if a load is due, whose answer might be older.
    /// Invalidate then.
    #[must_use]
    pub fn replace_data<T: Send + Sync + 'static>(&self, data: T) -> bool {
        let screen = self.screen.get_untracked();
        let layer = screen.layers.iter().rfind(|layer| layer.data.read_untracked().is::<T>());
        let layer = layer.filter(|_| crate::browser::allows_local_change());
        layer.map(|layer| layer.data.set(Arc::new(data))).is_some()
    }

    /// Where the browser is going, while it waits for that page's data.
    pub fn navigating(&self) -> Option<Url> {
        self.navigating.get()
    }

    /// Whether the server is of a newer build, so that no invalidation shows until the page is loaded again.
    pub fn is_outdated(&self) -> bool {
        self.is_outdated.get()
    }

    /// What the last action passed to `event.notify`. It lasts until the next navigation or form.
    pub fn notice(&self) -> Option<String> {
        self.notice.get()
    }
}
