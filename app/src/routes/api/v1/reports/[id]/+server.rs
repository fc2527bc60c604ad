use crate::prelude::*;

#[derive(Deserialize, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Ruling {
    /// Whether to delete the message too.
    #[serde(default)]
    delete_message: bool,
}

/// Closes a report.
#[utoipa::path(delete, path = "/reports/{id}", params(Ruling), responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: kit::Uuid, query: Ruling) -> Result<StatusCode> {
    chat::reports::close(db, actor, id, query.delete_message).await?;
    Ok(StatusCode::NO_CONTENT)
}
