//! The field that a message is typed in.

use leptos::ev::KeyboardEvent;
use wasm_bindgen::JsCast;
use web_sys::{HtmlInputElement, HtmlTextAreaElement};

use crate::prelude::*;

/// Safari's key code for the Enter that confirms Japanese or Chinese input.
const COMPOSITION_KEY: u32 = 229;

#[component]
pub fn BodyField(
    #[prop(optional)] text: Option<String>,
    /// It does not take the focus as its page opens.
    #[prop(optional)]
    leaves_focus: bool,
) -> impl IntoView {
    view! {
        <TextArea
            name="body"
            value=text
            attr:id="body"
            attr:rows="1"
            attr:dir="auto"
            attr:placeholder=t!("Write a message")
            attr:aria-label=t!("Message")
            attr:aria-describedby="body-error"
            attr:autofocus=!leaves_focus
            on:keydown=send_on_enter
        />
    }
}

fn send_on_enter(key: KeyboardEvent) {
    let is_composing = key.is_composing() || key.key_code() == COMPOSITION_KEY;
    // A phone's keyboard has no Shift+Enter, so there Enter is the only way to a new line.
    let is_for_fingers =
        || matches!(window().match_media("(pointer: coarse)"), Ok(Some(query)) if query.matches());
    let is_sending = || !key.shift_key() && (key.ctrl_key() || key.meta_key() || !is_for_fingers());
    if key.key() == "Enter" && !is_composing && is_sending() {
        key.prevent_default();
        let has_file = matches!(document().query_selector(".attach input"), Ok(Some(input)) if chosen_name(input.unchecked_ref()).is_some());
        let written = text_field().filter(|field| has_file || !field.value().trim().is_empty());
        written.and_then(|field| field.form()?.request_submit().ok());
    }
}

fn chosen_name(input: &HtmlInputElement) -> Option<String> {
    input.value().rsplit('\\').next().filter(|name| !name.is_empty()).map(str::to_owned)
}

pub fn text_field() -> Option<HtmlTextAreaElement> {
    document().get_element_by_id("body")?.dyn_into().ok()
}
