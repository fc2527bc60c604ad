use model::{Paged, chat::Report as MessageReport};

use crate::{prelude::*, routes::api::shapes::PageQuery};

/// The open reports, the oldest first. For moderators, with a session.
#[utoipa::path(get, path = "/reports", params(PageQuery), responses((status = 200, body = Paged<MessageReport>)))]
pub async fn get(db: &Db, actor: &Actor, query: PageQuery) -> Result<Json<Paged<MessageReport>>> {
    Ok(Json(chat::reports::list(db, actor, query.after.as_deref(), query.limit()?).await?))
}
