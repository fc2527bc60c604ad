use model::accounts::SignUpForm;

use crate::{
    prelude::*,
    routes::auth::{
        account_fields::AccountFields, detour, layout::ProviderName, provider_link::ProviderLink,
    },
};

#[action]
async fn default(
    event: &Event,
    db: &Db,
    session: &Session,
    client: &Client,
    form: SignUpForm,
) -> Result {
    accounts::sign_up(db, session, client, form.parse()?).await?;
    event.notify(t!("Welcome. We have sent you a link to confirm your address."));
    detour::resume(event.query("redirect").as_deref())
}

pub fn view(parent: Data<ProviderName>) -> impl IntoView {
    view! {
        <Heading text=t!("Create an account") />
        <Form action=DEFAULT validate=Validator::new(SignUpForm::parse) class="stack">
            <AccountFields />
            <Submit>{t!("Sign up")}</Submit>
            <ProviderLink provider=parent />
        </Form>
        <p class="card-footer">{t!("Have an account?")} " " <a href=detour::via(href!("/login"))>{t!("Log in instead")}</a></p>
    }
}
