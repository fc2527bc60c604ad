use model::catalogue::{Picture, ProductNumber};

use crate::{prelude::*, routes::api::shapes::File};

pub const BODY_LIMIT: usize = server::LARGEST_PICTURE;

/// Adds a picture: JPEG, PNG, WebP or GIF, up to 20 MB and 60 megapixels.
#[utoipa::path(
    post, path = "/products/{number}/pictures",
    params(("alt" = Option<String>, Query, description = "What it shows.")),
    request_body(content = File, content_type = "application/octet-stream"),
    responses((status = 201, body = Picture)),
)]
pub async fn post(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: ProductNumber,
) -> Result<(StatusCode, Json<Picture>)> {
    // Before the body is taken in.
    actor.require(Operation::Update, Resource::Product)?;
    let alt = event.query("alt").unwrap_or_default();
    Ok((
        StatusCode::CREATED,
        Json(catalogue::pictures::add(db, actor, &number, event.bytes().await?, &alt).await?),
    ))
}
