use catalogue::pricing::agreed;
use model::{
    OrganisationId,
    catalogue::ProductNumber,
    organisations::{AgreedPrice, AgreedPriceForm},
};

use crate::prelude::*;

/// Sets what the organisation's members see as that product's `price`.
#[utoipa::path(put, path = "/organisations/{id}/prices/{number}", request_body = AgreedPriceForm, responses((status = 200, body = AgreedPrice)))]
pub async fn put(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    number: ProductNumber,
    json: AgreedPriceForm,
) -> Result<Json<AgreedPrice>> {
    Ok(Json(agreed::set(db, actor, id, &number, &json).await?))
}

/// Ends an agreed price.
#[utoipa::path(delete, path = "/organisations/{id}/prices/{number}", responses((status = 204)))]
pub async fn delete(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    number: ProductNumber,
) -> Result<StatusCode> {
    agreed::remove(db, actor, id, &number).await?;
    Ok(StatusCode::NO_CONTENT)
}
