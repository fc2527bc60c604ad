use model::{
    Paged,
    inbox::{SavedReply, SavedReplyForm},
};

use crate::prelude::*;

/// The team's saved replies, by title.
#[utoipa::path(get, path = "/saved-replies", responses((status = 200, body = Paged<SavedReply>)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Paged<SavedReply>>> {
    Ok(Json(Paged { items: inbox::replies::list(db, actor).await?, next: None }))
}

/// Saves a reply.
#[utoipa::path(post, path = "/saved-replies", request_body = SavedReplyForm, responses((status = 201, body = SavedReply)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    json: SavedReplyForm,
) -> Result<(StatusCode, Json<SavedReply>)> {
    Ok((StatusCode::CREATED, Json(inbox::replies::create(db, actor, &json).await?)))
}
