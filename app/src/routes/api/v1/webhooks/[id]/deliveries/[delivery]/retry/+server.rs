use model::webhooks::Delivery;
use server::webhooks::deliveries;

use crate::prelude::*;

/// Sends a delivery again, with the same `webhook-id`.
#[utoipa::path(post, path = "/webhooks/{id}/deliveries/{delivery}/retry", responses((status = 200, body = Delivery)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    id: kit::Uuid,
    delivery: kit::Uuid,
) -> Result<Json<Delivery>> {
    Ok(Json(deliveries::send_again(db, actor, id, delivery).await?))
}
