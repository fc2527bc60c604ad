use model::{
    Paged,
    catalogue::{FilterForm, Loosened, Product, ProductForm},
};

use crate::{
    prelude::*,
    routes::api::shapes::{PageQuery, SearchQuery},
};

#[derive(Serialize)]
pub struct Found {
    #[serde(flatten)]
    page: Paged<Product>,
    #[serde(flatten)]
    loosened: Loosened,
}

/// Lists or searches the products.
///
/// Variants are listed too, and so are drafts for those who maintain products. `attr.NAME=VALUE` keeps to those
/// with exactly that value of an attribute, and `brand=NAME` to a brand. Repeat either for any of several.
#[utoipa::path(get, path = "/products", params(SearchQuery, FilterForm, PageQuery), responses((status = 200, body = Paged<Product>)))]
pub async fn get(event: &Event, db: &Db, actor: &Actor, query: PageQuery) -> Result<Json<Found>> {
    let (SearchQuery { q }, filter): (_, FilterForm) = (event.parse_query()?, event.parse_query()?);
    let filter = filter.with_choices(event.parse_query()?);
    let listing =
        catalogue::Listing { limit: query.limit()?, search: q, filter, after: query.after };
    let (page, loosened) = catalogue::find(db, actor, catalogue::Shelf::Visible, listing).await?;
    Ok(Json(Found { page, loosened }))
}

/// Creates a product.
#[utoipa::path(post, path = "/products", request_body = ProductForm, responses((status = 201, body = Product)))]
pub async fn post(db: &Db, actor: &Actor, json: ProductForm) -> Result<Response> {
    let product = catalogue::create(db, actor, json).await?;
    let location = href!("/api/v1/products/[number]", product.number).to_string();
    Ok((StatusCode::CREATED, [("location", location)], Json(product)).into_response())
}
