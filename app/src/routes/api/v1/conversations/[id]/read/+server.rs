use model::{
    ConversationId,
    chat::{Conversation, ReadMark},
};

use crate::prelude::*;

/// Marks a conversation read up to a `seq`.
#[utoipa::path(post, path = "/conversations/{id}/read", request_body = ReadMark, responses((status = 200, body = Conversation)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    json: ReadMark,
) -> Result<Json<Conversation>> {
    chat::mark_read(db, actor, id, json.seq).await?;
    Ok(Json(chat::conversation(db, actor, id).await?))
}
