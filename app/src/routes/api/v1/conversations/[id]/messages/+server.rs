use model::{
    ConversationId, Paged,
    chat::{Message, MessageForm},
};

use crate::{prelude::*, routes::api::shapes::created};

pub async fn get(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    query: chat::Window,
) -> Result<Json<Paged<Message>>> {
    Ok(Json(chat::history(db, actor, id, query).await?))
}

pub async fn post(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    json: MessageForm,
) -> Result<(StatusCode, Json<Message>)> {
    Ok(created(chat::send(db, actor, id, &json).await?))
}
