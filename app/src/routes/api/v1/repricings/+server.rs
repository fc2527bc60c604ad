use model::catalogue::{Repricing, RepricingForm};

use crate::prelude::*;

/// Previews a change of prices by a percentage.
///
/// Sent again with the preview's `fingerprint`, it makes the change, or is a 409 if the products have changed since.
#[utoipa::path(post, path = "/repricings", request_body = RepricingForm, responses((status = 200, body = Repricing)))]
pub async fn post(db: &Db, actor: &Actor, json: RepricingForm) -> Result<Json<Repricing>> {
    Ok(Json(catalogue::reprice(db, actor, &json).await?))
}
