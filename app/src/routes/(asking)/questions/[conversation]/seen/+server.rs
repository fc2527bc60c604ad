use crate::prelude::*;

/// A GET, because without JavaScript it is an image that asks.
pub async fn get(
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    query: model::chat::ReadMark,
) -> Result<StatusCode> {
    chat::mark_read(db, actor, conversation, query.seq).await?;
    Ok(StatusCode::NO_CONTENT)
}
