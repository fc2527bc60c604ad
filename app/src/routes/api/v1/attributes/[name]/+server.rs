use model::catalogue::{Attribute, AttributeForm};

use crate::prelude::*;

/// Renames, merges, moves, publishes or withdraws an attribute.
///
/// Two that are merged are public only if both were.
#[utoipa::path(patch, path = "/attributes/{name}", request_body = AttributeForm, responses((status = 200, body = Attribute)))]
pub async fn patch(
    db: &Db,
    actor: &Actor,
    name: String,
    json: AttributeForm,
) -> Result<Json<Attribute>> {
    Ok(Json(catalogue::attributes::update(db, actor, &name, json).await?))
}

/// Takes an attribute off every product.
#[utoipa::path(delete, path = "/attributes/{name}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, name: String) -> Result<StatusCode> {
    catalogue::attributes::delete(db, actor, &name).await?;
    Ok(StatusCode::NO_CONTENT)
}
