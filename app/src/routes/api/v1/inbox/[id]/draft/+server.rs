use model::{
    ConversationId,
    inbox::{DraftAnswer, NoteForm},
};

use crate::prelude::*;

/// The answer that waits for a person to send it.
#[utoipa::path(get, path = "/inbox/{id}/draft", responses((status = 200, body = DraftAnswer)))]
pub async fn get(db: &Db, actor: &Actor, id: ConversationId) -> Result<Json<DraftAnswer>> {
    Ok(Json(inbox::drafts::get(db, actor, id).await?.ok_or(server::Error::NotFound("draft"))?))
}

/// Drafts an answer, in place of any earlier one. The customer does not see it.
#[utoipa::path(put, path = "/inbox/{id}/draft", request_body = NoteForm, responses((status = 200, body = DraftAnswer)))]
pub async fn put(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    json: NoteForm,
) -> Result<Json<DraftAnswer>> {
    Ok(Json(inbox::drafts::write(db, actor, id, &json).await?))
}

/// Discards the draft.
#[utoipa::path(delete, path = "/inbox/{id}/draft", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: ConversationId) -> Result<StatusCode> {
    inbox::drafts::discard(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
