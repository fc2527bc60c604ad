use model::{
    Paged,
    webhooks::{Webhook, WebhookForm},
};
use server::webhooks;

use crate::prelude::*;

/// The webhooks, the oldest first.
#[utoipa::path(get, path = "/webhooks", responses((status = 200, body = Paged<Webhook>)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Paged<Webhook>>> {
    Ok(Json(Paged { items: webhooks::list(db, actor).await?, next: None }))
}

/// Creates a webhook. Only this answer has its `secret`.
///
/// Deliveries follow the Standard Webhooks specification.
#[utoipa::path(post, path = "/webhooks", request_body = WebhookForm, responses((status = 201, body = Webhook)))]
pub async fn post(
    event: &Event,
    db: &Db,
    actor: &Actor,
    json: WebhookForm,
) -> Result<(StatusCode, Json<Webhook>)> {
    keep_secret(event);
    Ok((StatusCode::CREATED, Json(webhooks::create(db, actor, json).await?)))
}
