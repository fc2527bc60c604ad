use model::accounts::{NewPasswordForm, Security};

use super::two_step::TwoStep;
use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Standing {
    security: Security,
    /// Why they were led here.
    demand: Option<String>,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Standing> {
    // It has the app's key while that is being set up.
    keep_secret(event);
    let demand = match accounts::require_two_step_done(db, actor).await {
        Err(server::Error::Forbidden(demand)) => Some(demand),
        verdict => verdict.map(|()| None)?,
    };
    Ok(Standing { security: accounts::security(db, actor).await?, demand })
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
    event.notify(t!("Your password is changed, and your other sessions have ended."));
    Ok(())
}

#[action]
async fn begin(db: &Db, actor: &Actor) -> Result {
    Ok(accounts::begin_two_step(db, actor).await?)
}

#[action]
async fn confirm(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result<Vec<String>> {
    keep_secret(event);
    Ok(accounts::confirm_two_step(db, actor, form.text("current_password"), form.text("code"))
        .await?)
}

#[action]
async fn renew(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result<Vec<String>> {
    keep_secret(event);
    Ok(accounts::renew_recovery_codes(db, actor, form.text("current_password"), form.text("code"))
        .await?)
}

#[action]
async fn turn_off(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    accounts::turn_off_two_step(db, actor, form.text("current_password"), form.text("code"))
        .await?;
    event.notify(t!("Two-step login is off."));
    Ok(())
}

pub fn view(data: Data<Standing>) -> impl IntoView {
    view! {
        <Heading text=t!("Security") />
        {move || data.get().demand.clone().map(|demand| view! { <p class="callout">{demand}</p> })}
        <Panel title=t!("Your password") about=t!("A new one ends your other sessions.")>
            <Form action=CHANGE_PASSWORD validate=Validator::new(|form: NewPasswordForm| form.parse()) class="stack">
                <FormMessage />
                <CurrentPasswordField has_password=data.map(|own| own.security.has_password) id="current" />
                <NewPasswordFields label=t!("New password") />
                <Submit class="button">{t!("Change password")}</Submit>
            </Form>
        </Panel>
        <TwoStep security=data.map(|own| own.security.clone()) />
    }
}
