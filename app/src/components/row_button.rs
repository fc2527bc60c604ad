use crate::prelude::*;

/// A button in a list that is one form. It posts its row's `id`.
#[component]
pub fn RowButton(id: String, label: &'static str, subject: String) -> impl IntoView {
    view! { <button class="button" name="id" value=id aria-label=format!("{label} {subject}")>{label}</button> }
}

/// What a [`RowButton`] posts.
#[cfg(not(target_arch = "wasm32"))]
#[derive(Deserialize)]
pub struct PressedRow {
    pub id: kit::Uuid,
}
