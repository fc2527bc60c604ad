use crate::prelude::*;

/// The fields of a `SignUpForm`.
#[component]
pub fn AccountFields(#[prop(default = true)] asks_for_email: bool) -> impl IntoView {
    view! {
        <FormMessage />
        <Field name="name" label=t!("Name" as "of a person") autocomplete="name" hint=t!("Others see this in the chat.") required=true />
        {asks_for_email.then(|| view! { <Field name="email" label=t!("Email") kind="email" autocomplete="email" required=true /> })}
        <NewPasswordFields />
    }
}
