use crate::prelude::*;

/// The fields of a `SignUpForm`.
#[component]
pub fn AccountFields() -> impl IntoView {
    view! {
        <FormMessage />
        <Field name="name" label="Name" autocomplete="name" hint="Others see this in the chat." required=true />
        <Field name="email" label="Email" kind="email" autocomplete="email" required=true />
        <Field name="password" label="Password" kind="password" autocomplete="new-password" hint="8 characters or more." required=true />
        <Field name="password_repeat" label="Repeat password" kind="password" autocomplete="new-password" required=true />
    }
}
