use model::accounts::SignUpForm;

use crate::prelude::*;

pub async fn post(
    db: &Db,
    session: &Session,
    json: SignUpForm,
) -> Result<impl IntoResponse + use<>> {
    Ok((StatusCode::CREATED, Json(accounts::sign_up(db, session, json.parse_unrepeated()?).await?)))
}
