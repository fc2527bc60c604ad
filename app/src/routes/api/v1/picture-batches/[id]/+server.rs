use model::catalogue::PictureBatch;

use crate::prelude::*;

/// How far a batch has come, and which pictures have failed. An import's has the import's id.
#[utoipa::path(get, path = "/picture-batches/{id}", responses((status = 200, body = PictureBatch)))]
pub async fn get(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Json<PictureBatch>> {
    Ok(Json(catalogue::picture_batches::get(db, actor, id).await?))
}
