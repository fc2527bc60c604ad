use model::{OrganisationId, Paged, organisations::Discount};

use crate::prelude::*;

/// An organisation's discounts. For staff.
#[utoipa::path(get, path = "/organisations/{id}/discounts", responses((status = 200, body = Paged<Discount>)))]
pub async fn get(db: &Db, actor: &Actor, id: OrganisationId) -> Result<Json<Paged<Discount>>> {
    Ok(Json(Paged { items: catalogue::pricing::discounts::list(db, actor, id).await?, next: None }))
}
