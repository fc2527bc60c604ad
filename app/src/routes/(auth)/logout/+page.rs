use crate::prelude::*;

#[action]
async fn default(session: &Session) -> Result {
    accounts::log_out(session).await?;
    redirect(href!("/"))
}

/// Only a POST logs out, so a link from elsewhere cannot.
pub fn view() -> impl IntoView {
    view! {
        <Heading text=t!("Log out?") />
        <Form action=DEFAULT class="stack">
            <FormMessage />
            <Submit>{t!("Yes, log out")}</Submit>
        </Form>
    }
}
