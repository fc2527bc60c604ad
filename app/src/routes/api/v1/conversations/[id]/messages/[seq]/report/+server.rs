use crate::prelude::*;

#[derive(Deserialize, ToSchema)]
pub struct Complaint {
    /// Up to 500 characters.
    #[serde(default)]
    reason: String,
}

/// Shows one message to the moderators.
#[utoipa::path(post, path = "/conversations/{id}/messages/{seq}/report", request_body = Complaint, responses((status = 201)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    id: model::ConversationId,
    seq: i64,
    json: Complaint,
) -> Result<StatusCode> {
    chat::reports::report(db, actor, id, seq, &json.reason).await?;
    Ok(StatusCode::CREATED)
}
