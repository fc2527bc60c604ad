use model::catalogue::{Comment, CommentForm};

use crate::prelude::*;

/// Edits the caller's own comment, within an hour of writing it.
#[utoipa::path(patch, path = "/comments/{id}", request_body = CommentForm, responses((status = 200, body = Comment)))]
pub async fn patch(
    db: &Db,
    actor: &Actor,
    id: kit::Uuid,
    json: CommentForm,
) -> Result<Json<Comment>> {
    Ok(Json(catalogue::comments::edit(db, actor, id, &json).await?))
}

/// Deletes the caller's own comment or, for a moderator, anyone's.
#[utoipa::path(delete, path = "/comments/{id}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<StatusCode> {
    catalogue::comments::delete(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
