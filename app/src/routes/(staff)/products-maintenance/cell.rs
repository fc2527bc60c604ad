//! A price or a count that is edited where the list shows it.

use wasm_bindgen::JsCast;
use web_sys::{HtmlInputElement, KeyboardEvent};

use super::page::SET_CELL;
use crate::prelude::*;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Contents {
    /// What the server compares, to learn whether someone else has changed it.
    pub stored: String,
    /// With the language's decimal mark.
    pub shown: String,
}

#[cfg(not(target_arch = "wasm32"))]
impl Contents {
    pub fn of(cell: catalogue::Cell, product: &model::catalogue::Product) -> Self {
        let stored = cell.of(product);
        let shown = match (cell, product.price) {
            (catalogue::Cell::Price, Some(price)) => price.as_typed(),
            _ => stored.clone(),
        };
        Self { stored, shown }
    }
}

/// A form of its own. Enter sends it and, with the wasm there, so does leaving it.
#[component]
pub fn Cell(
    number: String,
    field: &'static str,
    label: String,
    contents: Signal<Contents>,
) -> impl IntoView {
    let (saw, value) = (
        Signal::derive(move || contents.get().stored),
        Signal::derive(move || contents.get().shown),
    );
    let form = SET_CELL.keyed_form(format!("{field}-{number}"));
    let cause = move || form.error(field).or_else(|| form.message()).map(|cause| from_kit(&cause));
    // What is typed while the last change is on its way would otherwise wait for another.
    let (input, sent) = (NodeRef::<leptos::html::Input>::new(), StoredValue::new(String::new()));
    let on_submit = move |submission: kit::Submission| {
        sent.set_value(submission.values.get("value").unwrap_or_default().to_owned())
    };
    let on_result = move |has_succeeded| {
        let Some(input) = input.get_untracked().filter(|_| has_succeeded) else { return };
        if input.value() != sent.get_value() && input.value() != input.default_value() {
            send(&input);
        }
    };
    view! {
        <Form action=form class="cell" on_submit on_result>
            <input type="hidden" name="number" value=number.clone() />
            <input type="hidden" name="field" value=field />
            <Input name="saw" value=saw attr:r#type="hidden" />
            <input
                node_ref=input
                name="value"
                value=move || form.value("value").unwrap_or_else(|| value.get())
                data-cell=field
                inputmode="decimal"
                autocomplete="off"
                placeholder="–"
                aria-label=label
                aria-invalid=move || cause().map(|_| "true")
                on:change=|event| send(&event_target(&event))
                on:keydown=move |event| follow_key(&event, field, value)
            />
            {move || cause().map(|cause| view! { <p class="field-error" role="alert">{cause}</p> })}
        </Form>
    }
}

fn send(input: &HtmlInputElement) {
    if let Some(form) = input.form() {
        let _ = form.request_submit();
    }
}

/// As in a spreadsheet: Enter and the arrows move within the column, and Escape takes back what was typed.
fn follow_key(event: &KeyboardEvent, field: &str, shown: Signal<String>) {
    let input: HtmlInputElement = event_target(event);
    let step = match &*event.key() {
        "Enter" | "ArrowDown" => 1,
        "ArrowUp" => -1,
        "Escape" => return input.set_value(&shown.get_untracked()),
        _ => return,
    };
    let Ok(column) = document().query_selector_all(&format!("[data-cell={field}]")) else { return };
    let own = (0..column.length()).find(|&place| input.is_same_node(column.item(place).as_ref()));
    if let Some(next) = own.and_then(|own| column.item(own.checked_add_signed(step)?)) {
        event.prevent_default();
        let next: HtmlInputElement = next.unchecked_into();
        let _ = next.focus();
        next.select();
    }
}
