use model::{Paged, chat::Held};

use crate::{prelude::*, routes::api::shapes::PageQuery};

/// The comments and rooms' messages that wait for review, the oldest first. For moderators, with a session.
#[utoipa::path(get, path = "/held", params(PageQuery), responses((status = 200, body = Paged<Held>)))]
pub async fn get(db: &Db, actor: &Actor, query: PageQuery) -> Result<Json<Paged<Held>>> {
    Ok(Json(server::review::list(db, actor, query.after.as_deref(), query.limit()?).await?))
}
