//! The icons have the fixed addresses that clients look at, so they are kept only for a while.

use axum::http::{HeaderValue, header::CACHE_CONTROL};
use server::brand::{self, IconKind};

use crate::prelude::*;

pub async fn answer(event: &Event, db: &Db, actor: &Actor, kind: IconKind) -> Result<Response> {
    let icon = brand::icon(db, actor, kind).await?;
    let tag = HeaderValue::try_from(format!("\"{}\"", icon.version))?;
    keep_a_while(event);
    if kit::server::has_copy(event.headers(), &tag) {
        return Ok((StatusCode::NOT_MODIFIED, [("etag", tag)]).into_response());
    }
    let media_type = match kind {
        IconKind::Ico => "image/x-icon",
        IconKind::Png(_) => "image/png",
    };
    Ok(([("content-type", media_type)], [("etag", tag)], icon.bytes.clone()).into_response())
}

pub fn keep_a_while(event: &Event) {
    event.set_header(CACHE_CONTROL, HeaderValue::from_static("public, max-age=600"));
}
