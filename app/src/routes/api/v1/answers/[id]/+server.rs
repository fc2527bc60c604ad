use crate::prelude::*;

/// Takes an answer off its product's page.
#[utoipa::path(delete, path = "/answers/{id}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<StatusCode> {
    catalogue::answers::remove(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
