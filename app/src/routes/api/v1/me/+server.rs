use model::accounts::User;

use crate::prelude::*;

/// Who the caller is.
#[utoipa::path(get, path = "/me", responses((status = 200, body = User)))]
pub fn get(actor: &Actor) -> Result<Json<User>> {
    Ok(Json(accounts::me(actor)?))
}
