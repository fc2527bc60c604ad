use chat::Preferences;
use model::{ConversationId, chat::Conversation};

use crate::prelude::*;

/// One conversation.
#[utoipa::path(get, path = "/conversations/{id}", responses((status = 200, body = Conversation)))]
pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: ConversationId,
) -> Result<Json<Conversation>> {
    let conversation = chat::conversation(db, actor, id).await?;
    keep_keys_secret(event, [&conversation]);
    Ok(Json(conversation))
}

/// Mutes or pins a conversation, for the caller alone.
#[utoipa::path(patch, path = "/conversations/{id}", request_body = Preferences, responses((status = 200, body = Conversation)))]
pub async fn patch(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    json: Preferences,
) -> Result<Json<Conversation>> {
    Ok(Json(chat::set_preferences(db, actor, id, json).await?))
}
