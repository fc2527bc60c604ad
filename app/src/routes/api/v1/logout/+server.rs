use crate::prelude::*;

/// Ends the session.
#[utoipa::path(post, path = "/logout", responses((status = 204)))]
pub async fn post(db: &Db, session: &Session) -> Result<StatusCode> {
    accounts::log_out(db, session).await?;
    Ok(StatusCode::NO_CONTENT)
}
