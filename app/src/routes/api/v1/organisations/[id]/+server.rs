use model::{
    OrganisationId,
    organisations::{Organisation, OrganisationForm},
};

use crate::prelude::*;

/// An organisation, for its members and for staff.
#[utoipa::path(get, path = "/organisations/{id}", responses((status = 200, body = Organisation)))]
pub async fn get(db: &Db, actor: &Actor, id: OrganisationId) -> Result<Json<Organisation>> {
    Ok(Json(organisations::get(db, actor, id).await?))
}

/// Renames an organisation. For staff.
#[utoipa::path(patch, path = "/organisations/{id}", request_body = OrganisationForm, responses((status = 200, body = Organisation)))]
pub async fn patch(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    json: OrganisationForm,
) -> Result<Json<Organisation>> {
    Ok(Json(organisations::rename(db, actor, id, &json).await?))
}

/// Deletes an organisation, with its prices. The products that were limited to it stay limited.
#[utoipa::path(delete, path = "/organisations/{id}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: OrganisationId) -> Result<StatusCode> {
    organisations::delete(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
