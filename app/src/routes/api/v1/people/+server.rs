use model::{Paged, accounts::Person};

use crate::{
    prelude::*,
    routes::api::shapes::{PageQuery, SearchQuery},
};

/// Finds people by name. With no `q`, it lists the staff.
#[utoipa::path(get, path = "/people", params(SearchQuery, PageQuery), responses((status = 200, body = Paged<Person>)))]
pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    query: PageQuery,
) -> Result<Json<Paged<Person>>> {
    let SearchQuery { q } = event.parse_query()?;
    Ok(Json(chat::find_people(db, actor, &q, query.after.as_deref(), query.limit()?).await?))
}
