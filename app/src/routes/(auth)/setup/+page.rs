use model::accounts::SignUpForm;

use crate::{prelude::*, routes::auth::account_fields::AccountFields};

#[load]
async fn load(event: &Event, db: &Db) -> Result {
    Ok(accounts::check_setup_link(db, &link_token(event)).await?)
}

#[action]
async fn default(
    event: &Event,
    db: &Db,
    session: &Session,
    client: &Client,
    form: FormData,
) -> Result {
    let (account, with_samples) = (form.parse()?, form.values.get("samples").is_some());
    accounts::create_first_admin(db, session, client, &link_token(event), account, with_samples)
        .await?;
    event.notify(t!("Welcome to Showroom. You are its admin."));
    redirect(href!("/products-maintenance"))
}

pub fn view() -> impl IntoView {
    view! {
        <Heading text=t!("Set up Showroom") />
        <p class="muted">{t!("Create the first admin. This link works once.")}</p>
        <Form action=DEFAULT validate=Validator::new(SignUpForm::parse) class="stack">
            <AccountFields />
            <Checkbox name="samples" label=t!("Add sample products") />
            <Submit>{t!("Create admin")}</Submit>
        </Form>
    }
}
