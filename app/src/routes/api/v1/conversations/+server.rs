use model::{Paged, chat::Conversation};

use crate::{
    prelude::*,
    routes::api::shapes::{PageQuery, created},
};

#[derive(Deserialize, ToSchema)]
pub struct Start {
    /// A user's id.
    #[serde(default)]
    with: String,
}

/// The caller's conversations, the most recently active first.
#[utoipa::path(get, path = "/conversations", params(PageQuery), responses((status = 200, body = Paged<Conversation>)))]
pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    query: PageQuery,
) -> Result<Json<Paged<Conversation>>> {
    let inbox = chat::inbox(db, actor, query.after.as_deref(), query.limit()?).await?;
    keep_keys_secret(event, &inbox.items);
    Ok(Json(inbox))
}

/// Opens the conversation with someone. A pair has one, whoever starts it.
#[utoipa::path(post, path = "/conversations", request_body = Start, responses((status = 201, body = Conversation), (status = 200, body = Conversation)))]
pub async fn post(db: &Db, actor: &Actor, json: Start) -> Result<(StatusCode, Json<Conversation>)> {
    Ok(created(chat::open(db, actor, &json.with).await?))
}
