use chat::Revision;
use model::{ConversationId, chat::Message};

use crate::prelude::*;

/// Edits, pins or unpins a message.
#[utoipa::path(patch, path = "/conversations/{id}/messages/{seq}", request_body = Revision, responses((status = 200, body = Message)))]
pub async fn patch(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    seq: i64,
    json: Revision,
) -> Result<Json<Message>> {
    Ok(Json(chat::revise(db, actor, id, seq, json).await?))
}

/// Deletes the caller's own message or, for a room's admin, anyone's. It keeps its `seq`.
#[utoipa::path(delete, path = "/conversations/{id}/messages/{seq}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: ConversationId, seq: i64) -> Result<StatusCode> {
    chat::delete_message(db, actor, id, seq).await?;
    Ok(StatusCode::NO_CONTENT)
}
