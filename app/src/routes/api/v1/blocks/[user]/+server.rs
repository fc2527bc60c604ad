use model::{UserId, accounts::Person};

use crate::prelude::*;

/// Blocks someone.
#[utoipa::path(put, path = "/blocks/{user}", responses((status = 200, body = Person)))]
pub async fn put(db: &Db, actor: &Actor, user: UserId) -> Result<Json<Person>> {
    Ok(Json(chat::blocks::block(db, actor, user).await?))
}

/// Unblocks someone.
#[utoipa::path(delete, path = "/blocks/{user}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, user: UserId) -> Result<StatusCode> {
    chat::blocks::unblock(db, actor, user).await?;
    Ok(StatusCode::NO_CONTENT)
}
