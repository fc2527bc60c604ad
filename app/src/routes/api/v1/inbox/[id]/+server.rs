use model::{
    ConversationId,
    inbox::{Change, Question},
};

use crate::prelude::*;

/// One question.
#[utoipa::path(get, path = "/inbox/{id}", responses((status = 200, body = Question)))]
pub async fn get(db: &Db, actor: &Actor, id: ConversationId) -> Result<Json<Question>> {
    Ok(Json(inbox::get(db, actor, id).await?))
}

/// Hands a question on, or changes its state or labels.
#[utoipa::path(patch, path = "/inbox/{id}", request_body = Change, responses((status = 200, body = Question)))]
pub async fn patch(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    json: Change,
) -> Result<Json<Question>> {
    Ok(Json(inbox::change(db, actor, id, json).await?))
}

/// Deletes a question, with its messages, files and notes.
#[utoipa::path(delete, path = "/inbox/{id}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: ConversationId) -> Result<StatusCode> {
    inbox::delete(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
