use model::catalogue::{CategoryDetails as Category, CategoryForm};

use crate::prelude::*;

/// Renames, merges, moves or describes a category, or sets the status of its products.
#[utoipa::path(patch, path = "/categories/{name}", request_body = CategoryForm, responses((status = 200, body = Category)))]
pub async fn patch(
    db: &Db,
    actor: &Actor,
    name: String,
    json: CategoryForm,
) -> Result<Json<Category>> {
    let path = catalogue::category_tree::update(db, actor, &name, json).await?;
    Ok(Json(catalogue::category_tree::get(db, actor, &path).await?))
}

/// Moves a category's products to the one above it, or to none.
#[utoipa::path(delete, path = "/categories/{name}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, name: String) -> Result<StatusCode> {
    catalogue::category_tree::delete(db, actor, &name).await?;
    Ok(StatusCode::NO_CONTENT)
}
