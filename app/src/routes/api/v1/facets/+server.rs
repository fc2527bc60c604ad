use model::catalogue::{Facets, FilterForm};

use crate::{prelude::*, routes::api::shapes::SearchQuery};

/// What a list of the published products could be narrowed by, with counts.
///
/// It takes the search and the filters of `GET /products`.
#[utoipa::path(get, path = "/facets", params(SearchQuery, FilterForm), responses((status = 200, body = Facets)))]
pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    query: SearchQuery,
) -> Result<Json<Facets>> {
    let filter = event.parse_query::<FilterForm>()?.with_choices(event.parse_query()?);
    Ok(Json(catalogue::facets(db, actor, &query.q, filter).await?))
}
