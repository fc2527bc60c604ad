use model::{OrganisationId, Paged, organisations::OrganisationMember};

use crate::{prelude::*, routes::api::shapes::PageQuery};

/// An organisation's members, by name.
#[utoipa::path(get, path = "/organisations/{id}/members", params(PageQuery), responses((status = 200, body = Paged<OrganisationMember>)))]
pub async fn get(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    query: PageQuery,
) -> Result<Json<Paged<OrganisationMember>>> {
    Ok(Json(
        organisations::members::list(db, actor, id, query.after.as_deref(), query.limit()?).await?,
    ))
}
