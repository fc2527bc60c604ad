use crate::prelude::*;

pub fn view(error: PageError) -> impl IntoView {
    let title = if error.code.as_deref() == Some("dead_link") {
        "This link no longer works"
    } else {
        "That did not work"
    };
    view! {
        <Heading text=title />
        <p>{error.to_string()}</p>
        <p class="actions">
            <a class="button" href=href!("/login")>"Back to logging in"</a>
            <a href=href!("/forgot-password")>"Reset your password"</a>
        </p>
    }
}
