//! Controls that get their value back after a failure.
//!
//! They set the default value and never the live one, so hydration leaves what was typed alone.
//! Other attributes pass through as `attr:placeholder=…`.

use leptos::prelude::*;

use super::use_form;

#[component]
pub fn Input(
    name: &'static str,
    /// What it holds until it is edited.
    #[prop(optional, into)]
    value: MaybeProp<String>,
) -> impl IntoView {
    let form = use_form();
    view! {
        <input
            name=name
            value=move || form.value(name).or_else(|| value.get())
            aria-invalid=move || form.error(name).map(|_| "true")
        />
    }
}

/// Leptos writes a `<textarea>`'s children unescaped; this one is safe for what users wrote.
#[component]
pub fn TextArea(
    name: &'static str,
    /// What it holds until it is edited.
    #[prop(optional, into)]
    value: MaybeProp<String>,
) -> impl IntoView {
    let form = use_form();
    // A document's parser drops the first line break in a textarea.
    let start = if cfg!(target_arch = "wasm32") { "" } else { "\n" };
    let html = move || {
        let text = form.value(name).or_else(|| value.get()).unwrap_or_default();
        format!("{start}{}", text.replace('&', "&amp;").replace('<', "&lt;"))
    };
    view! { <textarea name=name aria-invalid=move || form.error(name).map(|_| "true") inner_html=html></textarea> }
}
