use model::catalogue::{Product, ProductNumber};

use crate::prelude::*;

#[derive(Deserialize, ToSchema)]
pub struct OldVersion {
    pub version: i32,
}

/// Makes a new version with the fields of an old one.
#[utoipa::path(post, path = "/products/{number}/revert", request_body = OldVersion, responses((status = 200, body = Product)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    number: ProductNumber,
    json: OldVersion,
) -> Result<Json<Product>> {
    Ok(Json(catalogue::revert(db, actor, &number, json.version).await?))
}
