use model::{ConversationId, inbox::OwnQuestion};

use crate::prelude::*;

#[derive(Deserialize, ToSchema)]
pub struct AnswerAddress {
    /// Blank for none.
    email: String,
}

/// One of the caller's questions, with its newest messages and when to expect an answer.
#[utoipa::path(get, path = "/questions/{id}", responses((status = 200, body = OwnQuestion)))]
pub async fn get(db: &Db, actor: &Actor, id: ConversationId) -> Result<Json<OwnQuestion>> {
    Ok(Json(inbox::own::get(db, actor, id, None).await?))
}

/// Changes where a guest's answers are emailed.
#[utoipa::path(patch, path = "/questions/{id}", request_body = AnswerAddress, responses((status = 200, body = OwnQuestion)))]
pub async fn patch(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    json: AnswerAddress,
) -> Result<Json<OwnQuestion>> {
    inbox::set_email(db, actor, id, &json.email).await?;
    get(db, actor, id).await
}

/// Deletes one of the caller's questions, for the company too.
#[utoipa::path(delete, path = "/questions/{id}", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: ConversationId) -> Result<StatusCode> {
    inbox::own::delete(db, actor, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
