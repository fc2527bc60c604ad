use model::{Paged, organisations::OwnMembership};

use crate::prelude::*;

/// The organisations that the caller is in.
#[utoipa::path(get, path = "/memberships", responses((status = 200, body = Paged<OwnMembership>)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Paged<OwnMembership>>> {
    Ok(Json(Paged { items: organisations::own::list(db, actor).await?, next: None }))
}
