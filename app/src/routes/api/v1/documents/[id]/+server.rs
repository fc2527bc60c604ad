use crate::{
    prelude::*,
    routes::api::shapes::{File, upload_as},
};

/// A document's file as a download, for whoever may see its product.
#[utoipa::path(get, path = "/documents/{id}", responses((status = 200, content((File = "application/pdf"), (File = "application/octet-stream")))))]
pub async fn get(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Response> {
    let file = catalogue::documents::file(db, actor, id).await?;
    Ok(upload_as("attachment", &file.file_name, file.media_type, file.size, file.pieces).await?)
}

/// Removes a document for good.
#[utoipa::path(delete, path = "/documents/{id}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<StatusCode> {
    catalogue::documents::remove(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
