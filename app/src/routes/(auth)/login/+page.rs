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
        <Heading text="Log in" />
        <Form action=DEFAULT validate=Validator::new(|form: LogInForm| form.parse()) class="stack">
            <FormMessage />
            <Field name="email" label="Email" kind="email" autocomplete="username" required=true />
            <Field name="password" label="Password" kind="password" autocomplete="current-password" required=true />
            <Submit>"Log in"</Submit>
            <ProviderLink provider=parent />
        </Form>
        <p class="card-footer">
            <a href=href!("/forgot-password")>"Forgot your password?"</a>
            <br />
            "New here? " <a href=detour::via(href!("/signup"))>"Create an account"</a>
        </p>
    }
}
