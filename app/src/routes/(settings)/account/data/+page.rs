use model::accounts::Profile;

use crate::prelude::*;

#[action]
async fn delete(
    event: &Event,
    db: &Db,
    actor: &Actor,
    session: &Session,
    form: FormData,
) -> Result {
    accounts::delete_account(db, actor, form.text("current_password")).await?;
    accounts::log_out(session).await?;
    event.notify(t!("Your account is deleted."));
    redirect(href!("/"))
}

pub fn view(parent: Data<Profile>) -> impl IntoView {
    let form = DELETE.form();
    view! {
        <Heading text=t!("Your data") />
        <Panel title=t!("Download") about=t!("Your account, your activity and your conversations, as one JSON file.")>
            <p><a class="button" href=href!("/account/data/export") download>{t!("Download my data")}</a></p>
        </Panel>
        <Panel title=t!("Delete your account") about=t!("The people you wrote to keep those conversations, under “Deleted user”.")>
            <Confirm label=t!("Delete my account") question=t!("This cannot be undone.") form>
                <CurrentPasswordField has_password=parent.map(|profile| profile.has_password) id="current" />
                <Submit class="button danger">{t!("Yes, delete it")}</Submit>
            </Confirm>
        </Panel>
    }
}
