use model::webhooks::{Webhook, WebhookForm};
use server::webhooks;

use crate::prelude::*;

/// A webhook.
#[utoipa::path(get, path = "/webhooks/{id}", responses((status = 200, body = Webhook)))]
pub async fn get(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Json<Webhook>> {
    Ok(Json(webhooks::get(db, actor, id).await?))
}

/// Changes a webhook, or switches it on or off.
#[utoipa::path(patch, path = "/webhooks/{id}", request_body = WebhookForm, responses((status = 200, body = Webhook)))]
pub async fn patch(
    db: &Db,
    actor: &Actor,
    id: kit::Uuid,
    json: WebhookForm,
) -> Result<Json<Webhook>> {
    Ok(Json(webhooks::update(db, actor, id, json).await?))
}

/// Deletes a webhook, with its deliveries.
#[utoipa::path(delete, path = "/webhooks/{id}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<StatusCode> {
    webhooks::delete(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
