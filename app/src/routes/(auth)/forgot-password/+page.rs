use model::accounts::EmailForm;

use crate::prelude::*;

#[action]
async fn default(db: &Db, client: &Client, form: EmailForm) -> Result {
    accounts::request_reset(db, client, &form.parse()?).await?;
    redirect(href!("/forgot-password").query("sent", 1))
}

pub fn view() -> impl IntoView {
    let page = page();
    let sent = move || {
        let life = model::accounts::LinkLife::RESET_PASSWORD.in_words();
        let text = t!("If that address has an account, a link is on its way. It works for {life}.");
        page.url().query("sent").map(|_| view! { <p class="callout">{text}</p> })
    };
    view! {
        <Heading text=t!("Reset your password") />
        <Form action=DEFAULT validate=Validator::new(|form: EmailForm| form.parse()) class="stack">
            {sent}
            <FormMessage />
            <Field name="email" label=t!("Email") kind="email" autocomplete="username" required=true />
            <Submit>{t!("Send me a link")}</Submit>
        </Form>
    }
}
