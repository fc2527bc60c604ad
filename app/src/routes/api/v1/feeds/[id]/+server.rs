use catalogue::import::feeds;
use model::feed::{Feed, FeedForm};

use crate::prelude::*;

/// Changes the fields that it names.
#[utoipa::path(patch, path = "/feeds/{id}", request_body = FeedForm, responses((status = 200, body = Feed)))]
pub async fn patch(db: &Db, actor: &Actor, id: kit::Uuid, json: FeedForm) -> Result<Json<Feed>> {
    Ok(Json(feeds::update(db, actor, id, json).await?))
}

/// Deletes a feed. Its products stay.
#[utoipa::path(delete, path = "/feeds/{id}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<StatusCode> {
    feeds::delete(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
