use crate::prelude::*;

#[action]
async fn default(db: &Db, session: &Session) -> Result {
    accounts::log_out(db, session).await?;
    redirect(href!("/"))
}

/// Only a POST logs out, so a link from elsewhere cannot.
pub fn view() -> impl IntoView {
    view! {
        <Heading text="Log out?" />
        <Form action=DEFAULT class="stack">
            <FormMessage />
            <Submit>"Yes, log out"</Submit>
        </Form>
    }
}
