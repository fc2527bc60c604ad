use model::languages::Languages;

use crate::prelude::*;

/// The languages that the site is offered in.
#[utoipa::path(get, path = "/languages", responses((status = 200, body = Languages)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Languages>> {
    Ok(Json(server::languages::get(db, actor).await?.languages.clone()))
}
