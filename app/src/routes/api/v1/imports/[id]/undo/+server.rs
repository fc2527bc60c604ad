use model::import::Import;

use crate::prelude::*;

/// Has an applied import undone, in the background.
#[utoipa::path(post, path = "/imports/{id}/undo", responses((status = 200, body = Import)))]
pub async fn post(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Json<Import>> {
    Ok(Json(catalogue::import::request_undo(db, actor, id).await?))
}
