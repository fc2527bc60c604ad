use crate::prelude::*;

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
    let login = provider.finish(db, session, client, query).await?;
    crate::routes::auth::detour::after(
        &login,
        crate::routes::auth::detour::recall(event).as_deref(),
    )
}
