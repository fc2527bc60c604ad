use axum::http::{HeaderValue, header::CACHE_CONTROL};

use crate::prelude::*;

pub async fn get(event: &Event, db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Response> {
    let png = accounts::picture(db, actor, id).await?;
    event.set_header(
        CACHE_CONTROL,
        HeaderValue::from_static("private, max-age=31536000, immutable"),
    );
    Ok(([("content-type", "image/png")], png).into_response())
}
