use model::accounts::NewPasswordForm;

use crate::prelude::*;

#[load]
async fn load(event: &Event, db: &Db) -> Result<String> {
    Ok(accounts::check_reset_link(db, &link_token(event)).await?.email)
}

#[action]
async fn default(event: &Event, db: &Db, client: &Client, form: NewPasswordForm) -> Result {
    accounts::reset_password(db, client, &link_token(event), form).await?;
    crate::hooks::remember_device(event)?;
    event.notify(t!("Your password is changed. Log in with it."));
    redirect(href!("/login"))
}

pub fn view(data: Data<String>) -> impl IntoView {
    view! {
        <Heading text=t!("Choose a new password") />
        <p class="muted">{move || t!("For {email}. Its sessions and API tokens will end.", email = data.get())}</p>
        <Form action=DEFAULT validate=Validator::new(|form: NewPasswordForm| form.parse()) class="stack">
            <FormMessage />
            <NewPasswordFields label=t!("New password") />
            <Submit>{t!("Change password")}</Submit>
        </Form>
    }
}
