use model::accounts::{Profile, TokenInfo};

use crate::prelude::*;

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Vec<TokenInfo>> {
    Ok(tokens::list(db, actor, Some(accounts::me(actor)?.id), None).await?.items)
}

#[action]
async fn create(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result<String> {
    keep_secret(event);
    Ok(tokens::create(db, actor, new_token(accounts::me(actor)?.id, &form))
        .await?
        .expose()
        .to_owned())
}

#[action]
async fn revoke(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    Ok(tokens::revoke(db, actor, form.id).await?)
}

pub fn view(data: Data<Vec<TokenInfo>>, parent: Data<Profile>) -> impl IntoView {
    let (create, token) = CREATE.form_with_reply();
    view! {
        <Heading text=t!("API tokens") />
        <Panel title=t!("New token") about=t!("A token lets a program act as you. It can never do more than you can.")>
            <Form action=create class="stack">
                <TokenFields asks_for_password=parent.map(|profile| profile.has_password) />
            </Form>
            <FreshToken token />
        </Panel>
        <Panel title=t!("Your tokens")><TokenList tokens=data.map(Vec::clone) revoke=REVOKE /></Panel>
    }
}
