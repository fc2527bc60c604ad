use axum::body::Body;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use crate::{prelude::*, routes::api::shapes::File};

/// A message's file, for the conversation's members. Of a picture this is the preview, and anything else is a download.
#[utoipa::path(get, path = "/attachments/{id}", responses((status = 200, content((File = "application/octet-stream"), (File = "image/jpeg"), (File = "image/png")))))]
pub async fn get(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Response> {
    Ok(answer(chat::attachments::download(db, actor, id).await?))
}

pub(super) fn answer(
    file: chat::attachments::Download<
        impl futures::Stream<Item = server::Result<Vec<u8>>> + Send + 'static,
    >,
) -> Response {
    let manner = if file.media_type.is_some() { "inline" } else { "attachment" };
    let headers = [
        ("content-type", file.media_type.unwrap_or_else(|| "application/octet-stream".to_owned())),
        ("content-length", file.size.to_string()),
        (
            "content-disposition",
            format!(
                "{manner}; filename*=UTF-8''{}",
                utf8_percent_encode(&file.name, NON_ALPHANUMERIC)
            ),
        ),
        ("content-security-policy", "default-src 'none'; sandbox".to_owned()),
    ];
    (headers, Body::from_stream(file.pieces)).into_response()
}
