use model::{
    ConversationId, Paged,
    inbox::{Note, NoteForm},
};

use crate::{prelude::*, routes::api::shapes::PageQuery};

/// The newest page of a question's notes, oldest first. `next` leads to earlier ones.
#[utoipa::path(get, path = "/inbox/{id}/notes", params(PageQuery), responses((status = 200, body = Paged<Note>)))]
pub async fn get(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    query: PageQuery,
) -> Result<Json<Paged<Note>>> {
    Ok(Json(inbox::notes::list(db, actor, id, query.after.as_deref(), query.limit()?).await?))
}

/// Adds a note, which only the team sees.
#[utoipa::path(post, path = "/inbox/{id}/notes", request_body = NoteForm, responses((status = 201, body = Note)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    json: NoteForm,
) -> Result<(StatusCode, Json<Note>)> {
    Ok((StatusCode::CREATED, Json(inbox::notes::add(db, actor, id, &json).await?)))
}
