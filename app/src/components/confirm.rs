use crate::prelude::*;

/// Hides a form behind a second click. It is a `<details>`, so it needs no JavaScript.
#[component]
pub fn Confirm(
    label: &'static str,
    #[prop(into)] question: String,
    children: Children,
) -> impl IntoView {
    view! {
        <details class="confirm">
            <summary class="button danger quiet">{label}</summary>
            <div class="confirm-body">
                <p>{question}</p>
                {children()}
            </div>
        </details>
    }
}
