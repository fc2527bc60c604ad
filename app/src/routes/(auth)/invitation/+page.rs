use model::accounts::SignUpForm;

use crate::{prelude::*, routes::auth::account_fields::AccountFields};

#[load]
async fn load(event: &Event, db: &Db) -> Result<String> {
    Ok(people::invited_address(db, &link_token(event)).await?)
}

#[action]
async fn default(
    event: &Event,
    db: &Db,
    session: &Session,
    client: &Client,
    form: SignUpForm,
) -> Result {
    let user = people::accept_invitation(db, session, client, &link_token(event), form).await?;
    event.notify(t!("Welcome. Your role is {role}.", role = user.role));
    redirect(href!("/"))
}

pub fn view(data: Data<String>) -> impl IntoView {
    view! {
        <Heading text=t!("Join the staff") />
        <p class="muted">{move || t!("You will log in as {email}.", email = data.get())}</p>
        <Form action=DEFAULT validate=Validator::new(SignUpForm::parse) class="stack">
            <FieldError name="email" id="email" />
            <AccountFields asks_for_email=false />
            <Submit>{t!("Create account")}</Submit>
        </Form>
    }
}
