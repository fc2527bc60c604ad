use crate::prelude::*;

/// Ends the session.
#[utoipa::path(post, path = "/logout", responses((status = 204)))]
pub async fn post(session: &Session) -> Result<StatusCode> {
    accounts::log_out(session).await?;
    Ok(StatusCode::NO_CONTENT)
}
