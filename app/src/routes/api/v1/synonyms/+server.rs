use model::catalogue::Synonyms;

use crate::prelude::*;

/// The words that the search takes for one another.
#[utoipa::path(get, path = "/synonyms", responses((status = 200, body = Synonyms)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Synonyms>> {
    Ok(Json(catalogue::synonyms::get(db, actor).await?))
}

/// Replaces those words.
#[utoipa::path(put, path = "/synonyms", request_body = Synonyms, responses((status = 200, body = Synonyms)))]
pub async fn put(db: &Db, actor: &Actor, json: Synonyms) -> Result<Json<Synonyms>> {
    Ok(Json(catalogue::synonyms::set_groups(db, actor, &json).await?))
}
