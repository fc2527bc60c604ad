use model::import::{Import, ImportOptions};

use crate::prelude::*;

/// An import, with its progress and its report.
#[utoipa::path(get, path = "/imports/{id}", responses((status = 200, body = Import)))]
pub async fn get(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Json<Import>> {
    Ok(Json(catalogue::import::get(db, actor, id).await?))
}

/// Replaces the options, and has the file checked again.
#[utoipa::path(put, path = "/imports/{id}", request_body = ImportOptions, responses((status = 200, body = Import)))]
pub async fn put(
    db: &Db,
    actor: &Actor,
    id: kit::Uuid,
    json: ImportOptions,
) -> Result<Json<Import>> {
    Ok(Json(catalogue::import::reconsider(db, actor, id, &json).await?))
}

/// Discards an import that has not been applied.
#[utoipa::path(delete, path = "/imports/{id}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<StatusCode> {
    catalogue::import::discard(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
