use model::{
    ConversationId,
    chat::{Conversation, RoomForm},
};

use crate::prelude::*;

/// Renames a room, or makes it public or private. For its admins.
#[utoipa::path(patch, path = "/rooms/{id}", request_body = RoomForm, responses((status = 200, body = Conversation)))]
pub async fn patch(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    json: RoomForm,
) -> Result<Json<Conversation>> {
    Ok(Json(chat::rooms::update(db, actor, id, json).await?))
}
