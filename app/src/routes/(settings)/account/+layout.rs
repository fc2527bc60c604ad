use model::accounts::Profile;

use crate::prelude::*;

#[guard]
fn guard(actor: &Actor) -> Result {
    Ok(actor.require(Operation::Get, Resource::Account)?)
}

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Profile> {
    Ok(accounts::profile(db, actor).await?)
}

pub fn view(children: Children) -> impl IntoView {
    let trade = Trade::here();
    view! {
        <div class="settings">
            <nav class="tabs" aria-label="Account">
                <NavLink href=href!("/account")>"Profile"</NavLink>
                <Show when=move || trade.read().exists><NavLink href=href!("/account/organisations")>"Organisations"</NavLink></Show>
                <NavLink href=href!("/account/chat")>"Notifications"</NavLink>
                <NavLink href=href!("/account/security")>"Security"</NavLink>
                <NavLink href=href!("/account/sessions")>"Sessions"</NavLink>
                <NavLink href=href!("/account/tokens")>"API tokens"</NavLink>
                <NavLink href=href!("/account/data")>"Your data"</NavLink>
            </nav>
            {children()}
        </div>
    }
}
