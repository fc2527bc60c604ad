use model::accounts::{LogInForm, User};

use crate::prelude::*;

/// Signs in.
///
/// With two-step login and no `code`, it is a 401 whose `code` is `code_required`.
#[utoipa::path(post, path = "/login", request_body = LogInForm, responses((status = 200, body = User)))]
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
