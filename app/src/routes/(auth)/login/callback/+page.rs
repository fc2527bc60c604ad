use crate::prelude::*;
#[cfg(not(target_arch = "wasm32"))]
use crate::routes::auth::detour;

/// A page and not an endpoint, so that a refusal is shown by the error page.
pub const CSR: bool = false;

#[load]
async fn load(
    event: &Event,
    db: &Db,
    services: &Services,
    session: &Session,
    client: &Client,
    query: accounts::Callback,
) -> Result {
    let provider = services.provider.as_ref().ok_or_else(kit::Error::not_found)?;
    if let Some(error) = event.query("error") {
        let cause = format!("{error}: {}", event.query("error_description").unwrap_or_default());
        tracing::warn!(cause = format!("{cause:.500}"), "the sign-in provider refused");
    }
    match provider.finish(db, session, client, query).await {
        Err(server::Error::Forbidden(_)) if provider.address_to_join(session).await?.is_some() => {
            redirect(href!("/login/join").query_if("redirect", detour::recall(event)))
        }
        login => detour::after(&login?, detour::recall(event).as_deref()),
    }
}
