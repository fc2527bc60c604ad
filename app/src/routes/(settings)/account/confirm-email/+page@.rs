use crate::prelude::*;

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<String> {
    Ok(accounts::address_to_confirm(db, actor, &link_token(event)).await?)
}

#[action]
async fn default(event: &Event, db: &Db, actor: &Actor) -> Result {
    accounts::confirm_email(db, actor, &link_token(event)).await?;
    event.notify(t!("Your address is confirmed."));
    redirect(href!("/account"))
}

pub fn view(data: Data<String>) -> impl IntoView {
    view! {
        <Form action=DEFAULT class="card narrow stack">
            <Heading text=t!("Confirm your address") />
            <p>{move || t!("Your account's address will be {email}.", email = data.get())}</p>
            <FormMessage />
            <Submit>{t!("Confirm")}</Submit>
        </Form>
    }
}
