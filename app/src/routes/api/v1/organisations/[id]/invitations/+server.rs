use model::{
    OrganisationId, Paged,
    organisations::{InvitationForm, OrganisationInvitation},
};

use crate::prelude::*;

/// An organisation's open invitations.
#[utoipa::path(get, path = "/organisations/{id}/invitations", responses((status = 200, body = Paged<OrganisationInvitation>)))]
pub async fn get(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
) -> Result<Json<Paged<OrganisationInvitation>>> {
    Ok(Json(Paged { items: organisations::invitations::list(db, actor, id).await?, next: None }))
}

/// Invites someone by email.
#[utoipa::path(post, path = "/organisations/{id}/invitations", request_body = InvitationForm, responses((status = 201, body = OrganisationInvitation)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    json: InvitationForm,
) -> Result<(StatusCode, Json<OrganisationInvitation>)> {
    Ok((StatusCode::CREATED, Json(organisations::invitations::invite(db, actor, id, &json).await?)))
}
