use model::{ConversationId, chat::Conversation};

use crate::prelude::*;

/// Gives a private room a new join key. The old one stops working.
#[utoipa::path(post, path = "/rooms/{id}/key", responses((status = 200, body = Conversation)))]
pub async fn post(db: &Db, actor: &Actor, id: ConversationId) -> Result<Json<Conversation>> {
    Ok(Json(chat::rooms::set_join_key(db, actor, id, true).await?))
}

/// Leaves a private room with no join key.
#[utoipa::path(delete, path = "/rooms/{id}/key", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: ConversationId) -> Result<StatusCode> {
    chat::rooms::set_join_key(db, actor, id, false).await?;
    Ok(StatusCode::NO_CONTENT)
}
