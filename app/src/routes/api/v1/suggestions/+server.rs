use model::catalogue::Suggestions;

use crate::{prelude::*, routes::api::shapes::SearchQuery};

/// A few published products and categories, for a search that is still being typed.
#[utoipa::path(get, path = "/suggestions", params(SearchQuery), responses((status = 200, body = Suggestions)))]
pub async fn get(db: &Db, actor: &Actor, query: SearchQuery) -> Result<Json<Suggestions>> {
    Ok(Json(catalogue::suggest(db, actor, &query.q).await?))
}
