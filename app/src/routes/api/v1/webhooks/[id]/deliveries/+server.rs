use model::{Paged, webhooks::Delivery};
use server::webhooks::deliveries;

use crate::{prelude::*, routes::api::shapes::PageQuery};

/// A webhook's deliveries of the last 30 days, the newest first.
#[utoipa::path(get, path = "/webhooks/{id}/deliveries", params(PageQuery), responses((status = 200, body = Paged<Delivery>)))]
pub async fn get(
    db: &Db,
    actor: &Actor,
    id: kit::Uuid,
    query: PageQuery,
) -> Result<Json<Paged<Delivery>>> {
    Ok(Json(deliveries::list(db, actor, id, query.after.as_deref(), query.limit()?).await?))
}
