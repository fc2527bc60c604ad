use model::{
    Paged,
    catalogue::{Product, ProductForm},
};

use crate::{prelude::*, routes::api::shapes::ListQuery};

pub async fn get(db: &Db, actor: &Actor, query: ListQuery) -> Result<Json<Paged<Product>>> {
    let listing = catalogue::Listing { limit: query.limit()?, search: query.q, after: query.after };
    Ok(Json(catalogue::list(db, actor, catalogue::Shelf::Visible, listing).await?))
}

pub async fn post(db: &Db, actor: &Actor, json: ProductForm) -> Result<Response> {
    let product = catalogue::create(db, actor, json).await?;
    let location = href!("/api/v1/products/[number]", product.number).to_string();
    Ok((StatusCode::CREATED, [("location", location)], Json(product)).into_response())
}
