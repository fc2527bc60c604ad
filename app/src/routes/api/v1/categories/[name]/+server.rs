use model::catalogue::CategoryForm;

use crate::{prelude::*, routes::api::v1::categories::endpoint::Category};

/// Renames, merges or moves a category, or sets the status of its products.
#[utoipa::path(patch, path = "/categories/{name}", request_body = CategoryForm, responses((status = 200, body = Category)))]
pub async fn patch(
    db: &Db,
    actor: &Actor,
    name: String,
    json: CategoryForm,
) -> Result<Json<Category>> {
    Ok(Json(Category { name: catalogue::category_tree::update(db, actor, &name, json).await? }))
}

/// Moves a category's products to the one above it, or to none.
#[utoipa::path(delete, path = "/categories/{name}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, name: String) -> Result<StatusCode> {
    catalogue::category_tree::delete(db, actor, &name).await?;
    Ok(StatusCode::NO_CONTENT)
}
