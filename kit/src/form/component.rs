use leptos::{context::Provider, prelude::*};

use super::{FormState, Submission, Validator, submit::Enhancement, validate::LiveCheck};

/// A form that posts to an action.
///
/// Without JavaScript it is a plain `<form>`. With it, it is sent in place: once at a time, keeping
/// what was typed if it fails, and running the page's loads again if it succeeds.
#[component]
pub fn Form(
    /// An action's constant, or the state made from it by `form()`.
    #[prop(into)]
    action: FormState,
    /// Checks fields while they are typed.
    #[prop(optional)]
    validate: Option<Validator>,
    /// Keeps the fields as they are after a success.
    #[prop(optional)]
    keep_values: bool,
    /// Needed for sending files.
    #[prop(optional)]
    multipart: bool,
    /// Runs before the form is sent, and can cancel that.
    #[prop(optional, into)]
    on_submit: Option<Callback<Submission>>,
    /// Runs once the server has answered, with whether the action succeeded.
    #[prop(optional, into)]
    on_result: Option<Callback<bool>>,
    #[prop(optional)] class: Option<&'static str>,
    children: Children,
) -> impl IntoView {
    let form = action;
    // The server's messages, and the validator's, stand beside the fields; the browser's would not.
    let has_own_checks = validate.is_some();
    let check = LiveCheck::new(form, validate);
    let enhancement = Enhancement { form, check, keep_values, on_submit, on_result };
    view! {
        <form
            method="post"
            action=move || form.url_for(form.action)
            enctype=multipart.then_some("multipart/form-data")
            novalidate=has_own_checks
            class=class
            aria-busy=move || form.is_pending().then_some("true")
            on:input=move |event| check.edited(&event)
            on:submit=move |event| enhancement.submit(&event)
        >
            <Provider value=form>{children()}</Provider>
        </form>
    }
}
