use model::accounts::LogInForm;

use crate::{prelude::*, routes::auth::detour};

#[action]
async fn default(event: &Event, db: &Db, session: &Session, form: LogInForm) -> Result {
    accounts::log_in(db, session, &form).await?;
    detour::resume(event)
}

pub fn view() -> impl IntoView {
    view! {
        <Heading text="Log in" />
        <Form action=DEFAULT validate=Validator::new(|form: LogInForm| form.parse()) class="stack">
            <FormMessage />
            <Field name="email" label="Email" kind="email" autocomplete="username" required=true />
            <Field name="password" label="Password" kind="password" autocomplete="current-password" required=true />
            <Submit>"Log in"</Submit>
        </Form>
        <p class="card-footer">"New here? " <a href=detour::via(href!("/signup"))>"Create an account"</a></p>
    }
}
