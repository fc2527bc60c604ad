use model::{ConversationId, Paged, inbox::QuoteLine};

use crate::prelude::*;

/// The whole of a question's quote list. An ordinary question's is empty.
#[utoipa::path(get, path = "/inbox/{id}/items", responses((status = 200, body = Paged<QuoteLine>)))]
pub async fn get(db: &Db, actor: &Actor, id: ConversationId) -> Result<Json<Paged<QuoteLine>>> {
    Ok(Json(Paged { items: inbox::items(db, actor, id).await?, next: None }))
}
