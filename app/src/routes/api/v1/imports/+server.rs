use catalogue::import::{self, LARGEST_FILE, Upload};
use futures::TryStreamExt;
use model::{Paged, import::Import};

use crate::{
    prelude::*,
    routes::api::shapes::{File, PageQuery},
};

/// The imports, the newest first. Their reports have the counts, and not the rows.
#[utoipa::path(get, path = "/imports", params(PageQuery), responses((status = 200, body = Paged<Import>)))]
pub async fn get(db: &Db, actor: &Actor, query: PageQuery) -> Result<Json<Paged<Import>>> {
    Ok(Json(import::list(db, actor, query.after.as_deref(), query.limit()?).await?))
}

/// Uploads a spreadsheet of up to 256 MB.
///
/// It is checked in the background: read the import until its `state` is `checked`.
#[utoipa::path(
    post, path = "/imports",
    params(("name" = Option<String>, Query, description = "The file's name, for the list of imports.")),
    request_body(content = File, content_type = "application/octet-stream"),
    responses((status = 201, body = Import)),
)]
pub async fn post(event: &Event, db: &Db, actor: &Actor) -> Result<(StatusCode, Json<Import>)> {
    let mut body = std::pin::pin!(event.body_stream_within(LARGEST_FILE)?);
    let mut upload = Upload::begin(
        db,
        actor,
        &event.query("name").unwrap_or_else(|| "A file from the API".to_owned()),
    )
    .await?;
    while let Some(bytes) = body.try_next().await? {
        upload.write(&bytes).await?;
    }
    Ok((StatusCode::CREATED, Json(upload.finish().await?)))
}
