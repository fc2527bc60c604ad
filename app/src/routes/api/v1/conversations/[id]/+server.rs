use model::{ConversationId, chat::Conversation};

use crate::prelude::*;

pub async fn get(db: &Db, actor: &Actor, id: ConversationId) -> Result<Json<Conversation>> {
    Ok(Json(chat::conversation(db, actor, id).await?))
}
