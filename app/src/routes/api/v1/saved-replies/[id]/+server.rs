use model::inbox::{SavedReply, SavedReplyForm};

use crate::prelude::*;

/// Replaces a saved reply.
#[utoipa::path(put, path = "/saved-replies/{id}", request_body = SavedReplyForm, responses((status = 200, body = SavedReply)))]
pub async fn put(
    db: &Db,
    actor: &Actor,
    id: kit::Uuid,
    json: SavedReplyForm,
) -> Result<Json<SavedReply>> {
    Ok(Json(inbox::replies::update(db, actor, id, &json).await?))
}

/// Deletes a saved reply.
#[utoipa::path(delete, path = "/saved-replies/{id}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<StatusCode> {
    inbox::replies::delete(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
