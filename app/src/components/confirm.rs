use kit::FormState;

use crate::prelude::*;

/// Hides a form behind a second click. It is a `<details>`, so it needs no JavaScript.
#[component]
pub fn Confirm(
    label: &'static str,
    question: &'static str,
    #[prop(into)] form: FormState,
    children: Children,
) -> impl IntoView {
    // Only for a page that came back with a refusal. After that, it is the reader's to open and close.
    let starts_open = untrack(|| form.is_refused());
    view! {
        <details class="confirm" open=starts_open>
            <summary class="button danger quiet">{label}</summary>
            <Form action=form class="confirm-body stack">
                <p>{question}</p>
                <FormMessage />
                {children()}
            </Form>
        </details>
    }
}
