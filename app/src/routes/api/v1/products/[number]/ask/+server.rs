use model::{catalogue::ProductNumber, chat::Conversation};

use crate::{prelude::*, routes::api::shapes::created};

/// Opens the conversation in which to ask about a product. Name the `product` in a message to show its card.
#[utoipa::path(post, path = "/products/{number}/ask", responses((status = 201, body = Conversation), (status = 200, body = Conversation)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    number: ProductNumber,
) -> Result<(StatusCode, Json<Conversation>)> {
    Ok(created(chat::ask_about(db, actor, &number).await?))
}
