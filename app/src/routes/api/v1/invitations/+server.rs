use model::{Paged, organisations::OrganisationInvitation};

use crate::prelude::*;

/// The invitations to organisations that have been sent to the caller's confirmed address.
#[utoipa::path(get, path = "/invitations", responses((status = 200, body = Paged<OrganisationInvitation>)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Paged<OrganisationInvitation>>> {
    Ok(Json(Paged { items: organisations::invitations::received(db, actor).await?, next: None }))
}
