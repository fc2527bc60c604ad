//! Work that goes on in the browser after a view has been drawn.

use std::{pin::pin, time::Duration};

use futures::future::{Either, abortable, select};
pub use gloo_timers::future::sleep;
use leptos::{ev, prelude::*, task::spawn_local};
use wasm_bindgen::JsCast;

/// Runs `work` until the effect that calls this runs again, or is gone.
pub fn spawn_scoped(work: impl Future<Output = ()> + 'static) {
    let (work, handle) = abortable(work);
    spawn_local(async { _ = work.await });
    on_cleanup(move || handle.abort());
}

/// `None` if `work` takes longer than that.
pub async fn within<T>(limit: Duration, work: impl Future<Output = T>) -> Option<T> {
    match select(pin!(work), pin!(sleep(limit))).await {
        Either::Left((outcome, _)) => Some(outcome),
        Either::Right(_) => None,
    }
}

/// Whether the tab is on show. False on the server.
pub fn is_visible() -> Signal<bool> {
    let is_visible = RwSignal::new(false);
    Effect::new(move || {
        let look = move || is_visible.set(!document().hidden());
        look();
        let listener = window_event_listener(ev::visibilitychange, move |_| look());
        on_cleanup(|| listener.remove());
    });
    is_visible.into()
}

/// Whether the tab is on show and its window is the one in use. False on the server.
pub fn has_focus() -> Signal<bool> {
    let (is_visible, is_in_use) = (is_visible(), RwSignal::new(false));
    Effect::new(move || {
        is_visible.track();
        let look = move || is_in_use.set(document().has_focus().unwrap_or(true));
        look();
        let listeners = [
            window_event_listener(ev::focus, move |_| look()),
            window_event_listener(ev::blur, move |_| look()),
        ];
        on_cleanup(|| listeners.into_iter().for_each(|listener| listener.remove()));
    });
    Memo::new(move |_| is_visible.get() && is_in_use.get()).into()
}

pub fn random_id() -> Option<String> {
    let mut random = [0; 16];
    window().crypto().ok()?.get_random_values_with_u8_array(&mut random).ok()?;
    Some(uuid::Builder::from_random_bytes(random).into_uuid().to_string())
}

pub fn focus(selector: &str) {
    if let Ok(Some(control)) = document().query_selector(selector) {
        let _ = control.unchecked_into::<web_sys::HtmlElement>().focus();
    }
}
