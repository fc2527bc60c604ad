use model::import::Import;

use crate::prelude::*;

/// Has a checked import applied, in the background.
///
/// Its `state` becomes `applied`, or `checked` with a `remark` if the catalogue has changed since its report.
#[utoipa::path(post, path = "/imports/{id}/apply", responses((status = 200, body = Import)))]
pub async fn post(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Json<Import>> {
    Ok(Json(catalogue::import::apply(db, actor, id, None).await?))
}
