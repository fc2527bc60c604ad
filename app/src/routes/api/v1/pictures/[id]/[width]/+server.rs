use axum::http::{
    HeaderValue,
    header::{CACHE_CONTROL, IF_NONE_MATCH},
};

use crate::{prelude::*, routes::api::shapes::File};

/// A file never changes, so one tag serves them all.
const TAG: &str = "\"1\"";

/// A picture, in one of its widths.
///
/// A cache must ask each time, because the product may have been withdrawn.
#[utoipa::path(get, path = "/pictures/{id}/{width}", responses((status = 200, content((File = "image/jpeg"), (File = "image/png"))), (status = 304)))]
pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: kit::Uuid,
    width: u32,
) -> Result<Response> {
    let has_it = event.headers().get(IF_NONE_MATCH).is_some_and(|tag| tag == TAG);
    let file = catalogue::pictures::file(db, actor, id, width, has_it).await?;
    let caching = if actor.user().is_some() { "private, no-cache" } else { "no-cache" };
    event.set_header(CACHE_CONTROL, HeaderValue::from_static(caching));
    let status = if has_it { StatusCode::NOT_MODIFIED } else { StatusCode::OK };
    Ok((status, [("content-type", &*file.media_type), ("etag", TAG)], file.bytes).into_response())
}
