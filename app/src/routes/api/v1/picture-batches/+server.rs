use catalogue::picture_batches::{Collection, LARGEST_ZIP, Spool};
use futures::TryStreamExt;
use model::catalogue::PictureBatch;

use crate::{prelude::*, routes::api::shapes::File};

/// Uploads a ZIP file of pictures, of up to 2 GB, or one picture.
///
/// Each goes to the product that it is named after, in the background: read the batch until none is `waiting`.
#[utoipa::path(
    post, path = "/picture-batches",
    params(("name" = Option<String>, Query, description = "The file's name, if it is one picture.")),
    request_body(content = File, content_type = "application/octet-stream"),
    responses((status = 201, body = PictureBatch)),
)]
pub async fn post(
    event: &Event,
    db: &Db,
    actor: &Actor,
) -> Result<(StatusCode, Json<PictureBatch>)> {
    let (mut collection, mut spool) = (Collection::begin(db, actor)?, Spool::new()?);
    let mut body = std::pin::pin!(event.body_stream_within(LARGEST_ZIP)?);
    while let Some(bytes) = body.try_next().await? {
        spool.write(&bytes).await?;
    }
    collection.queue(spool, &event.query("name").unwrap_or_default()).await?;
    Ok((StatusCode::CREATED, Json(collection.end().await?)))
}
