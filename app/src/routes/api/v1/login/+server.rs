use model::accounts::{LogInForm, User};

use crate::prelude::*;

pub async fn post(db: &Db, session: &Session, json: LogInForm) -> Result<Json<User>> {
    Ok(Json(accounts::log_in(db, session, &json).await?))
}
