use crate::{prelude::*, routes::api::shapes::File};

/// A message's file as a download. A picture has its full size and its own format, without where it was taken.
#[utoipa::path(get, path = "/attachments/{id}/whole", responses((status = 200, content((File = "application/octet-stream")))))]
pub async fn get(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Response> {
    super::super::endpoint::answer(chat::attachments::download_whole(db, actor, id).await?).await
}
