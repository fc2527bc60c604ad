use model::accounts::{SignUpForm, User};

use crate::prelude::*;

/// Creates an account, and signs in.
#[utoipa::path(post, path = "/signup", request_body = SignUpForm, responses((status = 201, body = User)))]
pub async fn post(
    db: &Db,
    session: &Session,
    client: &Client,
    json: SignUpForm,
) -> Result<(StatusCode, Json<User>)> {
    Ok((
        StatusCode::CREATED,
        Json(accounts::sign_up(db, session, client, json.parse_unrepeated()?).await?),
    ))
}
