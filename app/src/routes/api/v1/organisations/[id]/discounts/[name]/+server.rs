use catalogue::pricing::discounts;
use model::{
    OrganisationId,
    organisations::{Discount, DiscountForm},
};

use crate::prelude::*;

/// Sets a discount on the category with this path, and on those below it.
#[utoipa::path(put, path = "/organisations/{id}/discounts/{name}", request_body = DiscountForm, responses((status = 200, body = Discount)))]
pub async fn put(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    name: String,
    json: DiscountForm,
) -> Result<Json<Discount>> {
    Ok(Json(discounts::set(db, actor, id, &name, &json).await?))
}

/// Ends a discount.
#[utoipa::path(delete, path = "/organisations/{id}/discounts/{name}", responses((status = 204)))]
pub async fn delete(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    name: String,
) -> Result<StatusCode> {
    discounts::remove(db, actor, id, &name).await?;
    Ok(StatusCode::NO_CONTENT)
}
