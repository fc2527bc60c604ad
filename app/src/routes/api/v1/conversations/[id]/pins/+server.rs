use model::{ConversationId, Paged, chat::Message};

use crate::prelude::*;

/// The pinned messages, the newest first.
#[utoipa::path(get, path = "/conversations/{id}/pins", responses((status = 200, body = Paged<Message>)))]
pub async fn get(db: &Db, actor: &Actor, id: ConversationId) -> Result<Json<Paged<Message>>> {
    Ok(Json(Paged { items: chat::pins(db, actor, id).await?, next: None }))
}
