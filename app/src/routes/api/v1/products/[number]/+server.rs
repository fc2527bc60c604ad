use model::catalogue::{Product, ProductForm, ProductNumber};

use crate::prelude::*;

/// One product. The case of its number is ignored.
#[utoipa::path(get, path = "/products/{number}", responses((status = 200, body = Product)))]
pub async fn get(db: &Db, actor: &Actor, number: ProductNumber) -> Result<Json<Product>> {
    Ok(Json(catalogue::get(db, actor, catalogue::Shelf::Visible, &number).await?))
}

/// Changes the fields that it names. A stale `version` is a 409.
#[utoipa::path(patch, path = "/products/{number}", request_body = ProductForm, responses((status = 200, body = Product)))]
pub async fn patch(
    db: &Db,
    actor: &Actor,
    number: ProductNumber,
    json: ProductForm,
) -> Result<Json<Product>> {
    Ok(Json(catalogue::update(db, actor, &number, json).await?))
}

/// Moves a product to the bin, with its variants.
#[utoipa::path(delete, path = "/products/{number}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, number: ProductNumber) -> Result<StatusCode> {
    catalogue::delete(db, actor, &number).await?;
    Ok(StatusCode::NO_CONTENT)
}
