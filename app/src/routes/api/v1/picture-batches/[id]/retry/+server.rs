use model::catalogue::PictureBatch;

use crate::prelude::*;

/// Has the links that failed fetched again.
#[utoipa::path(post, path = "/picture-batches/{id}/retry", responses((status = 200, body = PictureBatch)))]
pub async fn post(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Json<PictureBatch>> {
    Ok(Json(catalogue::picture_batches::retry(db, actor, id).await?))
}
