//! Focus, announcements and listeners.

use std::time::Duration;

use futures::channel::oneshot;
use leptos::{
    prelude::{document, set_timeout},
    task::tick,
};
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Element, Event, EventTarget, FocusOptions, HtmlElement, HtmlFormElement};

use super::panicked::has_panicked;

const ANNOUNCER_ID: &str = "kit-announcer";
const OUT_OF_SIGHT: &str =
    "position:absolute;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";

/// Waits until the effects of what was just set have run, which is before the next paint.
pub async fn rendered() {
    // One turn for the views, and one for the title that they set.
    tick().await;
    tick().await;
}

/// Ends the browser's task, so that it can paint and take input before the work goes on.
pub async fn next_task() {
    let (done, waiting) = oneshot::channel();
    set_timeout(move || _ = done.send(()), Duration::ZERO);
    let _ = waiting.await;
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

pub fn focus_first(parent: &Element, selector: &str) {
    if let Ok(Some(element)) = parent.query_selector(selector) {
        let _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

/// Puts the focus where a full page load would, and leaves the scroll position alone.
pub fn reset_focus() {
    let Some(body) = document().body() else { return };
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    let chosen = body.query_selector("[autofocus]").ok().flatten();
    body.set_tab_index(-1);
    let _ =
        chosen.map_or_else(|| body.clone(), JsCast::unchecked_into).focus_with_options(&options);
    let _ = body.remove_attribute("tabindex");
}

/// Replaces what a field holds, even if it has been edited.
pub fn overwrite_field(form: &Element, name: &str, value: &str) {
    let fields = "input:not([type=checkbox], [type=radio], [type=file]), textarea, select";
    let Ok(fields) = form.query_selector_all(fields) else { return };
    let mut fields =
        (0..fields.length()).filter_map(|index| fields.get(index)?.dyn_into::<Element>().ok());
    if let Some(field) = fields.find(|field| field.get_attribute("name").as_deref() == Some(name)) {
        let _ = js_sys::Reflect::set(&field, &"value".into(), &value.into());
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
