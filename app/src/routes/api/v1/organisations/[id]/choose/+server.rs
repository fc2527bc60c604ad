use model::{OrganisationId, organisations::Organisation};

use crate::prelude::*;

/// Makes it the one whose prices the caller sees, and for which they ask.
#[utoipa::path(post, path = "/organisations/{id}/choose", responses((status = 200, body = Organisation)))]
pub async fn post(db: &Db, actor: &Actor, id: OrganisationId) -> Result<Json<Organisation>> {
    organisations::own::choose(db, actor, id).await?;
    Ok(Json(organisations::get(db, actor, id).await?))
}
