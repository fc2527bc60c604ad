//! The keyboard. A key presses or enters the control that has it as its `data-key`.

use leptos::ev::{self, KeyboardEvent};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use crate::prelude::*;

pub const KEYS: [(&str, &str); 13] = [
    ("j", mark!("Next question")),
    ("k", mark!("Previous question")),
    ("/", mark!("Search")),
    ("r", mark!("Write an answer")),
    ("s", mark!("Saved replies")),
    ("p", mark!("Add a product")),
    ("n", mark!("Write a note")),
    ("t", mark!("Take over")),
    ("h", mark!("Hand on")),
    ("l", mark!("Labels")),
    ("w", mark!("Wait for the customer")),
    ("e", mark!("Close, or open again")),
    ("Esc", mark!("Leave a field, so that the keys work")),
];

const FIELDS: &str = "input:not([type=hidden]), textarea, select";

pub fn listen() {
    Effect::new(|| {
        let listener = window_event_listener(ev::keydown, |key| {
            if act(&key).is_some() {
                key.prevent_default();
            }
        });
        on_cleanup(|| listener.remove());
    });
}

fn act(key: &KeyboardEvent) -> Option<()> {
    let (focused, name) = (key.target()?.dyn_into::<HtmlElement>().ok()?, key.key());
    if key.ctrl_key() || key.meta_key() || key.alt_key() || key.is_composing() {
        return None;
    }
    if focused.matches(FIELDS).ok()? {
        return (name == "Escape").then(|| _ = focused.blur());
    }
    let is_reading = find(".inbox-entry[aria-current]").is_some();
    let control = match &*name {
        "j" if is_reading => find("li:has(> .inbox-entry[aria-current]) + li > a"),
        "k" if is_reading => find("li:has(+ li > .inbox-entry[aria-current]) > a"),
        "j" | "k" => find(".inbox-entry"),
        "r" => find("#body"),
        "/" => find(".inbox [type=search]"),
        _ if KEYS.iter().any(|(known, _)| *known == name) => find(&format!("[data-key={name}]")),
        _ => None,
    }?;
    match control.parent_element().filter(|parent| parent.tag_name() == "DETAILS") {
        Some(details) => {
            details.set_attribute("open", "").ok()?;
            element(details.query_selector(FIELDS).ok()??)?.focus().ok()
        }
        None if control.matches(FIELDS).ok()? => control.focus().ok(),
        None => {
            control.click();
            Some(())
        }
    }
}

fn find(selector: &str) -> Option<HtmlElement> {
    element(document().query_selector(selector).ok()??)
}

fn element(found: Element) -> Option<HtmlElement> {
    found.dyn_into().ok()
}
