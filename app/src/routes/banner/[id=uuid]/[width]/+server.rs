use crate::prelude::*;

pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: kit::Uuid,
    width: i32,
) -> Result<Response> {
    let file = server::site::banner_file(db, actor, id, width).await?;
    keep_for_good(event);
    Ok(([("content-type", file.media_type)], file.bytes).into_response())
}
