use model::accounts::SignUpForm;

use crate::{
    prelude::*,
    routes::auth::{account_fields::AccountFields, detour},
};

#[action]
async fn default(event: &Event, db: &Db, session: &Session, form: SignUpForm) -> Result {
    accounts::sign_up(db, session, form.parse()?).await?;
    detour::resume(event)
}

pub fn view() -> impl IntoView {
    view! {
        <Heading text="Create an account" />
        <Form action=DEFAULT validate=Validator::new(SignUpForm::parse) class="stack">
            <AccountFields />
            <Submit>"Sign up"</Submit>
        </Form>
        <p class="card-footer">"Have an account? " <a href=detour::via(href!("/login"))>"Log in instead"</a></p>
    }
}
