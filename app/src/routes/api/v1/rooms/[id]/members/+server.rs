use model::{ConversationId, Paged, chat::Member};

use crate::{prelude::*, routes::api::shapes::PageQuery};

/// A room's members, by name.
#[utoipa::path(get, path = "/rooms/{id}/members", params(PageQuery), responses((status = 200, body = Paged<Member>)))]
pub async fn get(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    query: PageQuery,
) -> Result<Json<Paged<Member>>> {
    Ok(Json(chat::rooms::members(db, actor, id, query.after.as_deref(), query.limit()?).await?))
}
