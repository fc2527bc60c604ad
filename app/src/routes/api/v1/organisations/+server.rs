use model::{
    Paged,
    organisations::{Organisation, OrganisationForm},
};

use crate::{
    prelude::*,
    routes::api::shapes::{PageQuery, SearchQuery},
};

/// All organisations, by name. For staff.
#[utoipa::path(get, path = "/organisations", params(SearchQuery, PageQuery), responses((status = 200, body = Paged<Organisation>)))]
pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    query: PageQuery,
) -> Result<Json<Paged<Organisation>>> {
    let SearchQuery { q } = event.parse_query()?;
    Ok(Json(organisations::list(db, actor, &q, query.after.as_deref(), query.limit()?).await?))
}

/// Creates an organisation, with no members yet.
#[utoipa::path(post, path = "/organisations", request_body = OrganisationForm, responses((status = 201, body = Organisation)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    json: OrganisationForm,
) -> Result<(StatusCode, Json<Organisation>)> {
    Ok((StatusCode::CREATED, Json(organisations::create(db, actor, &json).await?)))
}
