//! Errors in the browser. After a panic the wasm cannot be trusted, so the page goes back to being
//! plain HTML.

use std::cell::Cell;

use leptos::prelude::window;
use wasm_bindgen::JsCast;

use super::{address, dom, panicked};
use crate::{
    Error, PageError,
    wire::{Halt, REPORT_PATH},
};

type Hook = fn(&str, PageError) -> PageError;

thread_local! {
    static DESTINATION: Cell<Option<String>> = const { Cell::new(None) };
    static HOOK: Cell<Hook> = const { Cell::new(|_, error| error) };
}

/// Sets the hook for unexpected errors and panics in the browser. It gets the cause and what would
/// be shown, and returns what is shown.
pub fn on_browser_error(hook: fn(cause: &str, shown: PageError) -> PageError) {
    HOOK.set(hook);
}

/// Names the page that a panic would keep the visitor from, so that the server can show it instead.
pub fn set_destination(url: Option<String>) {
    DESTINATION.set(url);
}

pub fn catch() {
    std::panic::set_hook(Box::new(|panic| {
        panicked::note();
        dom::mark_hydrated(false);
        reload_on_back();
        report(&panic.to_string());
        if let Some(url) = DESTINATION.take() {
            address::leave_for(&url, false);
        }
    }));
}

/// What to do about a universal load's error.
pub fn halt(error: Error) -> Halt {
    match error {
        Error::Redirect(location) => Halt::Redirect(location),
        Error::Expected(error) => Halt::Error(error),
        Error::Failed(failure) => Halt::Error(failure.into()),
        Error::Unexpected(cause) => Halt::Error(report(&cause.to_string())),
    }
}

fn report(cause: &str) -> PageError {
    let reference = format!("{:08x}", (js_sys::Math::random() * f64::from(u32::MAX)) as u32);
    let text = format!("{reference}: {cause}");
    web_sys::console::error_1(&text.as_str().into());
    let _ = window().navigator().send_beacon_with_opt_str(REPORT_PATH, Some(&text));
    HOOK.get()(cause, PageError { reference: Some(reference), ..PageError::internal() })
}

/// Earlier navigations left history entries that only this wasm could have shown.
fn reload_on_back() -> Option<()> {
    let location = window().location();
    let reload: js_sys::Function =
        js_sys::Reflect::get(&location, &"reload".into()).ok()?.unchecked_into();
    window().add_event_listener_with_callback("popstate", &reload.bind0(&location)).ok()
}
