use axum::http::{HeaderValue, header::CACHE_CONTROL};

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
    let has_it = kit::server::has_copy(event.headers(), &HeaderValue::from_static(TAG));
    let file = catalogue::pictures::file(db, actor, id, width, has_it).await?;
    let caching = if actor.user().is_some() { "private, no-cache" } else { "no-cache" };
    event.set_header(CACHE_CONTROL, HeaderValue::from_static(caching));
    let status = if has_it { StatusCode::NOT_MODIFIED } else { StatusCode::OK };
    Ok((status, [("content-type", &*file.media_type), ("etag", TAG)], file.bytes).into_response())
}
