use crate::prelude::*;

pub async fn get(event: &Event, db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Response> {
    let logo = server::brand::logo_file(db, actor, id).await?;
    keep_for_good(event);
    Ok(([("content-type", logo.media_type)], logo.bytes).into_response())
}
