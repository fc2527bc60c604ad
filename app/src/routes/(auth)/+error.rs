use crate::prelude::*;

pub fn view(error: PageError) -> impl IntoView {
    let title = if error.code.as_deref() == Some("dead_link") {
        t!("This link no longer works")
    } else {
        t!("That did not work")
    };
    view! {
        <Heading text=title />
        <p>{from_kit(&error.to_string())}</p>
        <p class="actions">
            <a class="button" href=href!("/login")>{t!("Back to logging in")}</a>
            <a href=href!("/forgot-password")>{t!("Reset your password")}</a>
        </p>
    }
}
