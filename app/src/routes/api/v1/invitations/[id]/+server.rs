use model::organisations::Organisation;

use crate::prelude::*;

/// Accepts an invitation.
#[utoipa::path(post, path = "/invitations/{id}", responses((status = 200, body = Organisation)))]
pub async fn post(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Json<Organisation>> {
    Ok(Json(organisations::invitations::accept(db, actor, id).await?))
}

/// Declines an invitation.
#[utoipa::path(delete, path = "/invitations/{id}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<StatusCode> {
    organisations::invitations::decline(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
