//! Focus, announcements and listeners.

use leptos::{prelude::document, task::tick};
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Element, Event, EventTarget, FocusOptions, HtmlElement, HtmlFormElement};

use super::panic::has_panicked;

const ANNOUNCER_ID: &str = "kit-announcer";
const OUT_OF_SIGHT: &str =
    "position:absolute;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";

/// Waits until the effects of what was just set have run, which is before the next paint.
pub async fn rendered() {
    // One turn for the views, and one for the title that they set.
    tick().await;
    tick().await;
}

/// Listens for as long as the page lives, or until a panic hands it back to the browser.
pub fn listen(target: &EventTarget, name: &str, handle: fn(Event)) {
    let listener = Closure::<dyn Fn(Event)>::new(move |event| {
        if !has_panicked() {
            handle(event);
        }
    });
    let _ = target.add_event_listener_with_callback(name, listener.into_js_value().unchecked_ref());
}

/// Focuses the first match inside `parent`, and says whether there was one.
pub fn focus_first(parent: &Element, selector: &str) -> bool {
    let found = parent.query_selector(selector).ok().flatten();
    found.is_some_and(|element| element.unchecked_into::<HtmlElement>().focus().is_ok())
}

/// Puts the focus where a full page load would.
pub fn reset_focus() {
    let Some(body) = document().body() else { return };
    if !focus_first(&body, "[autofocus]") {
        let options = FocusOptions::new();
        options.set_prevent_scroll(true);
        body.set_tab_index(-1);
        let _ = body.focus_with_options(&options);
        let _ = body.remove_attribute("tabindex");
    }
}

/// A field named `reset` hides the form's own method, so this calls the prototype's.
pub fn reset_form(form: &HtmlFormElement) {
    let reset = js_sys::Reflect::get(&js_sys::Object::get_prototype_of(form), &"reset".into());
    let _ = reset.and_then(|reset| reset.unchecked_into::<js_sys::Function>().call0(form));
}

/// A live region is read out only if it was there before its text.
pub fn add_announcer() -> Option<()> {
    let announcer: HtmlElement = document().create_element("div").ok()?.unchecked_into();
    announcer.set_id(ANNOUNCER_ID);
    announcer.set_attribute("aria-live", "assertive").ok()?;
    announcer.set_attribute("aria-atomic", "true").ok()?;
    announcer.style().set_css_text(OUT_OF_SIGHT);
    document().body()?.append_child(&announcer).ok().map(drop)
}

/// Tells a screen reader that the page has changed.
pub fn announce_title() {
    if let Some(announcer) = document().get_element_by_id(ANNOUNCER_ID) {
        announcer.set_text_content(Some(&document().title()));
    }
}

pub fn mark_hydrated(is_hydrated: bool) {
    if let Some(html) = document().document_element() {
        let _ = html.toggle_attribute_with_force("data-hydrated", is_hydrated);
    }
}
