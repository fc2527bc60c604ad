use model::catalogue::{Product, ProductForm, ProductNumber};

use crate::prelude::*;

pub async fn get(db: &Db, actor: &Actor, number: ProductNumber) -> Result<Json<Product>> {
    Ok(Json(catalogue::get(db, actor, catalogue::Shelf::Visible, &number).await?))
}

pub async fn patch(
    db: &Db,
    actor: &Actor,
    number: ProductNumber,
    json: ProductForm,
) -> Result<Json<Product>> {
    Ok(Json(catalogue::update(db, actor, &number, json).await?))
}

pub async fn delete(db: &Db, actor: &Actor, number: ProductNumber) -> Result<StatusCode> {
    catalogue::delete(db, actor, &number).await?;
    Ok(StatusCode::NO_CONTENT)
}
