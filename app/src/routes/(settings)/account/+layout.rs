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
    let (trade, offered) = (Trade::here(), Offered::here());
    let has_languages =
        move || !offered.read().further.is_empty() || locale::language() != offered.read().first;
    view! {
        <div class="settings">
            <nav class="tabs" aria-label=t!("Account")>
                <NavLink href=href!("/account")>{t!("Profile")}</NavLink>
                <Show when=move || trade.read().exists><NavLink href=href!("/account/organisations")>{t!("Organisations")}</NavLink></Show>
                <NavLink href=href!("/account/chat")>{t!("Notifications")}</NavLink>
                <Show when=has_languages><NavLink href=href!("/account/language")>{t!("Language")}</NavLink></Show>
                <NavLink href=href!("/account/security")>{t!("Security")}</NavLink>
                <NavLink href=href!("/account/sessions")>{t!("Sessions")}</NavLink>
                <NavLink href=href!("/account/tokens")>{t!("API tokens")}</NavLink>
                <NavLink href=href!("/account/data")>{t!("Your data")}</NavLink>
            </nav>
            {children()}
        </div>
    }
}
