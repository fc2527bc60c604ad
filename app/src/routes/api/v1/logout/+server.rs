use crate::prelude::*;

pub async fn post(db: &Db, session: &Session) -> Result<StatusCode> {
    accounts::log_out(db, session).await?;
    Ok(StatusCode::NO_CONTENT)
}
