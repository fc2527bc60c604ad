use model::{ConversationId, chat::Attachment};

use crate::{prelude::*, routes::api::shapes::File};

pub const BODY_LIMIT: usize = chat::attachments::LARGEST_ATTACHMENT;

/// Uploads a file of up to 20 MB, for a message to name as its `attachment`.
#[utoipa::path(
    post, path = "/conversations/{id}/attachments",
    params(("name" = Option<String>, Query, description = "The file's name.")),
    request_body(content = File, content_type = "application/octet-stream"),
    responses((status = 201, body = Attachment)),
)]
pub async fn post(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: ConversationId,
) -> Result<(StatusCode, Json<Attachment>)> {
    // Before the body is taken in.
    chat::conversation(db, actor, id).await?;
    let name = event.query("name").unwrap_or_default();
    Ok((
        StatusCode::CREATED,
        Json(chat::attachments::upload(db, actor, id, &name, event.bytes().await?).await?),
    ))
}
