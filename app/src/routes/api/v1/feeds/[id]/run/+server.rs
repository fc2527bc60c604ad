use model::feed::Feed;

use crate::prelude::*;

/// Has a feed fetched now, in the background.
#[utoipa::path(post, path = "/feeds/{id}/run", responses((status = 200, body = Feed)))]
pub async fn post(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Json<Feed>> {
    Ok(Json(catalogue::import::feeds::run(db, actor, id).await?))
}
