use model::{ConversationId, chat::Conversation};

use crate::prelude::*;

/// One of the two.
#[derive(Deserialize, ToSchema)]
pub struct Joining {
    /// A public room's id.
    room: Option<ConversationId>,
    /// A private room's key.
    #[serde(default)]
    key: String,
}

/// Joins a room. Wrong keys are rate limited.
#[utoipa::path(post, path = "/rooms/join", request_body = Joining, responses((status = 200, body = Conversation)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    client: &Client,
    json: Joining,
) -> Result<Json<Conversation>> {
    Ok(Json(match json.room {
        Some(id) => chat::rooms::join(db, actor, id).await?,
        None => chat::rooms::join_with_key(db, actor, client, &json.key).await?,
    }))
}
