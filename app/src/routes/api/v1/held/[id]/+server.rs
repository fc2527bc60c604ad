use crate::prelude::*;

#[derive(Deserialize, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Verdict {
    /// Whether to let it through. If not, it is deleted.
    #[serde(default)]
    allow: bool,
}

/// Ends a text's wait.
#[utoipa::path(delete, path = "/held/{id}", params(Verdict), responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, id: kit::Uuid, query: Verdict) -> Result<StatusCode> {
    server::review::settle(db, actor, id, query.allow).await?;
    Ok(StatusCode::NO_CONTENT)
}
