use crate::prelude::*;

/// A button in a list that is one form. It posts its row's `id`.
#[component]
pub fn RowButton(id: String, label: &'static str, subject: String) -> impl IntoView {
    let whole_label =
        t!("{action} {subject}" as "a button and the row that it acts on", action = label);
    view! { <button class="button" name="id" value=id aria-label=whole_label>{label}</button> }
}

/// What a [`RowButton`] posts.
#[cfg(not(target_arch = "wasm32"))]
#[derive(Deserialize)]
pub struct PressedRow {
    pub id: kit::Uuid,
}
