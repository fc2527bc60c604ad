use crate::prelude::*;

/// A password that is being chosen, twice.
#[component]
pub fn NewPasswordFields(#[prop(optional)] label: Option<&'static str>) -> impl IntoView {
    let label = label.unwrap_or(t!("Password"));
    view! {
        <Field name="password" label kind="password" autocomplete="new-password" hint=t!("8 characters or more.") required=true />
        <Field name="password_repeat" label=t!("Repeat password") kind="password" autocomplete="new-password" required=true />
    }
}

/// Someone who only signs in through a provider has none to give.
#[component]
pub fn CurrentPasswordField(
    #[prop(into)] has_password: Signal<bool>,
    id: &'static str,
) -> impl IntoView {
    view! {
        <Show when=move || has_password.get()>
            <Field name="current_password" label=t!("Current password") kind="password" autocomplete="current-password" id required=true />
        </Show>
    }
}
