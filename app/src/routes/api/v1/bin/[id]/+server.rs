use crate::prelude::*;

/// Deletes one product in the bin for good, with its variants.
#[utoipa::path(delete, path = "/bin/{id}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: model::ProductId) -> Result<StatusCode> {
    catalogue::bin::purge(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
