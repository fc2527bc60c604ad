use model::{ConversationId, Paged, accounts::Person};

use crate::{prelude::*, routes::api::shapes::PageQuery};

/// Who has read a room's message, by name.
#[utoipa::path(get, path = "/conversations/{id}/messages/{seq}/readers", params(PageQuery), responses((status = 200, body = Paged<Person>)))]
pub async fn get(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    seq: i64,
    query: PageQuery,
) -> Result<Json<Paged<Person>>> {
    Ok(Json(
        chat::rooms::readers(db, actor, (id, seq), query.after.as_deref(), query.limit()?).await?,
    ))
}
