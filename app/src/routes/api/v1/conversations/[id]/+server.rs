use model::{ConversationId, chat::Conversation};

use crate::prelude::*;

/// One conversation.
#[utoipa::path(get, path = "/conversations/{id}", responses((status = 200, body = Conversation)))]
pub async fn get(db: &Db, actor: &Actor, id: ConversationId) -> Result<Json<Conversation>> {
    Ok(Json(chat::conversation(db, actor, id).await?))
}
