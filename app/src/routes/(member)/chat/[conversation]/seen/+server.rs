use crate::prelude::*;

/// Without JavaScript, an image that the page asks for is the only sign that it was shown.
pub async fn get(
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    query: model::chat::ReadMark,
) -> Result<StatusCode> {
    chat::mark_read(db, actor, conversation, query.seq).await?;
    Ok(StatusCode::NO_CONTENT)
}
