use model::accounts::LogInForm;

use crate::{
    prelude::*,
    routes::auth::{detour, layout::ProviderName, provider_link::ProviderLink},
};

#[action]
async fn default(
    event: &Event,
    db: &Db,
    session: &Session,
    client: &Client,
    form: LogInForm,
) -> Result {
    detour::after(
        &accounts::log_in(db, session, client, &form).await?,
        event.query("redirect").as_deref(),
    )
}

pub fn view(parent: Data<ProviderName>) -> impl IntoView {
    view! {
        <Heading text=t!("Log in") />
        <Form action=DEFAULT validate=Validator::new(|form: LogInForm| form.parse()) class="stack">
            <FormMessage />
            <Field name="email" label=t!("Email") kind="email" autocomplete="username" required=true />
            <Field name="password" label=t!("Password") kind="password" autocomplete="current-password" required=true />
            <Submit>{t!("Log in")}</Submit>
            <ProviderLink provider=parent />
        </Form>
        <p class="card-footer">
            <a href=href!("/forgot-password")>{t!("Forgot your password?")}</a>
            <br />
            {t!("New here?")} " " <a href=detour::via(href!("/signup"))>{t!("Create an account")}</a>
        </p>
    }
}
