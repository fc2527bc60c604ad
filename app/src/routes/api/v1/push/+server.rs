use chat::notify::push::{self, PushState, PushSubscription};

use crate::prelude::*;

/// The site's Web Push key, and whether this session is subscribed.
#[utoipa::path(get, path = "/push", responses((status = 200, body = PushState)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<PushState>> {
    Ok(Json(push::state(db, actor).await?))
}

/// Subscribes this session to Web Push.
#[utoipa::path(put, path = "/push", request_body = PushSubscription, responses((status = 200, body = PushState)))]
pub async fn put(db: &Db, actor: &Actor, json: PushSubscription) -> Result<Json<PushState>> {
    push::subscribe(db, actor, json).await?;
    get(db, actor).await
}

/// Ends this session's subscription.
#[utoipa::path(delete, path = "/push", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor) -> Result<StatusCode> {
    push::unsubscribe(db, actor).await?;
    Ok(StatusCode::NO_CONTENT)
}
