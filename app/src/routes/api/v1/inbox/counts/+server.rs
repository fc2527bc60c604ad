use model::inbox::Counts;

use crate::prelude::*;

/// How many questions each of the inbox's lists has.
#[utoipa::path(get, path = "/inbox/counts", responses((status = 200, body = Counts)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Counts>> {
    Ok(Json(inbox::counts(db, actor).await?))
}
