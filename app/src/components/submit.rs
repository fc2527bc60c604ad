use crate::prelude::*;

/// `aria-disabled`, because a button that is really disabled loses the focus. kit drops a second submit.
#[component]
pub fn Submit(
    #[prop(default = "button primary")] class: &'static str,
    children: Children,
) -> impl IntoView {
    let form = use_form();
    view! {
        <button type="submit" class=class aria-disabled=move || form.is_pending().then_some("true")>
            {children()}
        </button>
    }
}

/// What is wrong with the form as a whole.
#[component]
pub fn FormMessage() -> impl IntoView {
    let form = use_form();
    move || {
        form.message().map(
            |message| view! { <p class="callout danger" role="alert">{from_kit(&message)}</p> },
        )
    }
}
