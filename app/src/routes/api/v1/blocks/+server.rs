use model::{Paged, accounts::Person};

use crate::{prelude::*, routes::api::shapes::PageQuery};

/// Those whom the caller has blocked.
#[utoipa::path(get, path = "/blocks", params(PageQuery), responses((status = 200, body = Paged<Person>)))]
pub async fn get(db: &Db, actor: &Actor, query: PageQuery) -> Result<Json<Paged<Person>>> {
    Ok(Json(chat::blocks::list(db, actor, query.after.as_deref(), query.limit()?).await?))
}
