use model::accounts::{LogInForm, User};

use crate::prelude::*;

pub async fn post(
    db: &Db,
    session: &Session,
    client: &Client,
    json: LogInForm,
) -> Result<Json<User>> {
    match accounts::log_in(db, session, client, &json).await? {
        accounts::LogIn::Done(user) => Ok(Json(user)),
        accounts::LogIn::NeedsCode => Err(server::Error::CodeRequired.into()),
    }
}
