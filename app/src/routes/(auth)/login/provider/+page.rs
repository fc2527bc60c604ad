use crate::prelude::*;

/// So that a link to it is neither preloaded nor followed by the wasm.
pub const CSR: bool = false;

#[load]
async fn load(
    event: &Event,
    db: &Db,
    services: &Services,
    actor: &Actor,
    session: &Session,
    client: &Client,
) -> Result {
    let provider = services.provider.as_ref().ok_or_else(kit::Error::not_found)?;
    let destination = event.query("redirect");
    if actor.user().is_some() {
        return crate::routes::auth::detour::resume(destination.as_deref());
    }
    // Another site must not be able to sign someone in without their asking.
    if event.headers().get("sec-fetch-site").is_some_and(|site| site == "cross-site") {
        return redirect(href!("/login").query_if("redirect", destination));
    }
    crate::routes::auth::detour::remember(event, destination);
    redirect(provider.begin(db, session, client).await?)
}
