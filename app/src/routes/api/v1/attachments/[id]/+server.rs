use crate::{
    prelude::*,
    routes::api::shapes::{File, upload_as},
};

/// A message's file, for the conversation's members. Of a picture this is the preview, and anything else is a download.
#[utoipa::path(get, path = "/attachments/{id}", responses((status = 200, content((File = "application/octet-stream"), (File = "image/jpeg"), (File = "image/png")))))]
pub async fn get(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Response> {
    answer(chat::attachments::download(db, actor, id).await?).await
}

pub(super) async fn answer(
    file: chat::attachments::Download<
        impl futures::Stream<Item = server::Result<Vec<u8>>> + Send + 'static,
    >,
) -> Result<Response> {
    let manner = if file.media_type.is_some() { "inline" } else { "attachment" };
    let media_type = file.media_type.as_deref().unwrap_or("application/octet-stream");
    Ok(upload_as(manner, &file.name, media_type, file.size, file.pieces).await?)
}
