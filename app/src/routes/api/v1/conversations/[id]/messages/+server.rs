use model::{
    ConversationId, Paged,
    chat::{Message, MessageForm},
};

use crate::{prelude::*, routes::api::shapes::created};

/// A page of messages, oldest first. With no cursor, it is the newest page.
#[utoipa::path(get, path = "/conversations/{id}/messages", params(chat::Window), responses((status = 200, body = Paged<Message>)))]
pub async fn get(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    query: chat::Window,
) -> Result<Json<Paged<Message>>> {
    Ok(Json(chat::history(db, actor, id, query).await?))
}

/// Sends a message.
///
/// A retry with the same `client_id` gets the first result. The same id with another body is a 409.
#[utoipa::path(post, path = "/conversations/{id}/messages", request_body = MessageForm, responses((status = 201, body = Message), (status = 200, body = Message)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    json: MessageForm,
) -> Result<(StatusCode, Json<Message>)> {
    Ok(created(chat::send(db, actor, id, &json).await?))
}
