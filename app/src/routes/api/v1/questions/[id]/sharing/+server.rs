use model::{ConversationId, inbox::OwnQuestion};

use crate::prelude::*;

#[derive(Deserialize, ToSchema)]
pub struct Sharing {
    shared: bool,
}

/// Shares a question with the organisation that it was asked for, or takes it back.
#[utoipa::path(put, path = "/questions/{id}/sharing", request_body = Sharing, responses((status = 200, body = OwnQuestion)))]
pub async fn put(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    json: Sharing,
) -> Result<Json<OwnQuestion>> {
    inbox::share(db, actor, id, json.shared).await?;
    Ok(Json(inbox::own::get(db, actor, id, None).await?))
}
