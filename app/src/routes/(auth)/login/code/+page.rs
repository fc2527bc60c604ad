use crate::{prelude::*, routes::auth::detour};

#[action]
async fn default(
    event: &Event,
    db: &Db,
    session: &Session,
    client: &Client,
    form: FormData,
) -> Result {
    accounts::finish_log_in(db, session, client, form.text("code")).await?;
    detour::resume(event.query("redirect").as_deref())
}

pub fn view() -> impl IntoView {
    view! {
        <Heading text=t!("One more step") />
        <Form action=DEFAULT class="stack">
            <FormMessage />
            <Field
                name="code"
                label=t!("Code" as "for two-step login")
                autocomplete="one-time-code"
                hint=t!("From your authenticator app, or a recovery code.")
                required=true
            />
            <Submit>{t!("Continue")}</Submit>
        </Form>
        <p class="card-footer"><a href=detour::via(href!("/login"))>{t!("Start again")}</a></p>
    }
}
