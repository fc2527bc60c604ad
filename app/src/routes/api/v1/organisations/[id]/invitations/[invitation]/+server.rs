use model::OrganisationId;

use crate::prelude::*;

/// Withdraws an invitation.
#[utoipa::path(delete, path = "/organisations/{id}/invitations/{invitation}", responses((status = 204)))]
pub async fn delete(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    invitation: kit::Uuid,
) -> Result<StatusCode> {
    organisations::invitations::withdraw(db, actor, id, invitation).await?;
    Ok(StatusCode::NO_CONTENT)
}
