use model::{
    OrganisationId, UserId,
    organisations::{MembershipForm, OrganisationMember},
};

use crate::prelude::*;

/// Adds a member, or changes one's role or status. For staff, and the organisation's owners and admins.
#[utoipa::path(put, path = "/organisations/{id}/members/{user}", request_body = MembershipForm, responses((status = 200, body = OrganisationMember)))]
pub async fn put(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    user: UserId,
    json: MembershipForm,
) -> Result<Json<OrganisationMember>> {
    Ok(Json(organisations::members::set(db, actor, id, user, &json).await?))
}

/// Removes a member or, with the caller's own id, leaves. The last owner is a 409.
#[utoipa::path(delete, path = "/organisations/{id}/members/{user}", responses((status = 204)))]
pub async fn delete(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    user: UserId,
) -> Result<StatusCode> {
    organisations::members::remove(db, actor, id, user).await?;
    Ok(StatusCode::NO_CONTENT)
}
