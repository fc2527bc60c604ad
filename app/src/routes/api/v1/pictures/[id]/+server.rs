use catalogue::pictures::{self, PictureForm};
use model::catalogue::Picture;

use crate::prelude::*;

/// Changes a picture's text or its place.
#[utoipa::path(patch, path = "/pictures/{id}", request_body = PictureForm, responses((status = 200, body = Picture)))]
pub async fn patch(
    db: &Db,
    actor: &Actor,
    id: kit::Uuid,
    json: PictureForm,
) -> Result<Json<Picture>> {
    Ok(Json(pictures::update(db, actor, id, json).await?))
}

/// Removes a picture for good.
#[utoipa::path(delete, path = "/pictures/{id}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<StatusCode> {
    pictures::remove(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
