use model::accounts::User;

use crate::prelude::*;

pub fn get(actor: &Actor) -> Result<Json<User>> {
    Ok(Json(accounts::me(actor)?))
}
