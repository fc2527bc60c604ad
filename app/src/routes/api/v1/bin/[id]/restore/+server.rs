use model::{ProductId, catalogue::Product};

use crate::prelude::*;

/// Restores a product, with the variants that were deleted with it. If its number is taken, it is a 409.
#[utoipa::path(post, path = "/bin/{id}/restore", responses((status = 200, body = Product)))]
pub async fn post(db: &Db, actor: &Actor, id: ProductId) -> Result<Json<Product>> {
    Ok(Json(catalogue::bin::restore(db, actor, id).await?))
}
