use model::accounts::{NewPasswordForm, Security};

use super::two_step::TwoStep;
use crate::prelude::*;

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Security> {
    Ok(accounts::security(db, actor).await?)
}

#[action]
async fn change_password(
    event: &Event,
    db: &Db,
    actor: &Actor,
    client: &Client,
    form: NewPasswordForm,
) -> Result {
    accounts::change_password(db, actor, client, form).await?;
    crate::hooks::remember_device(event)?;
    event.notify("Your password is changed, and your other sessions have ended.");
    Ok(())
}

#[action]
async fn begin(db: &Db, actor: &Actor) -> Result {
    Ok(accounts::begin_two_step(db, actor).await?)
}

#[action]
async fn confirm(db: &Db, actor: &Actor, form: FormData) -> Result<Vec<String>> {
    Ok(accounts::confirm_two_step(db, actor, form.text("current_password"), form.text("code"))
        .await?)
}

#[action]
async fn renew(db: &Db, actor: &Actor, form: FormData) -> Result<Vec<String>> {
    Ok(accounts::renew_recovery_codes(db, actor, form.text("current_password"), form.text("code"))
        .await?)
}

#[action]
async fn turn_off(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    accounts::turn_off_two_step(db, actor, form.text("current_password"), form.text("code"))
        .await?;
    event.notify("Two-step login is off.");
    Ok(())
}

pub fn view(data: Data<Security>) -> impl IntoView {
    view! {
        <Heading text="Security" />
        <Panel title="Your password" about="A new one ends your other sessions.">
            <Form action=CHANGE_PASSWORD validate=Validator::new(|form: NewPasswordForm| form.parse()) class="stack">
                <FormMessage />
                <CurrentPasswordField has_password=data.map(|security| security.has_password) id="current" />
                <NewPasswordFields label="New password" />
                <Submit class="button">"Change password"</Submit>
            </Form>
        </Panel>
        <TwoStep security=data />
    }
}
