use model::chat::HeldWords;

use crate::prelude::*;

/// The words that hold a comment or a room's message for review.
#[utoipa::path(get, path = "/held/words", responses((status = 200, body = HeldWords)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<HeldWords>> {
    Ok(Json(server::held_words::get(db, actor).await?))
}

/// Replaces those words.
#[utoipa::path(put, path = "/held/words", request_body = HeldWords, responses((status = 200, body = HeldWords)))]
pub async fn put(db: &Db, actor: &Actor, json: HeldWords) -> Result<Json<HeldWords>> {
    Ok(Json(server::held_words::set(db, actor, &json.words.join("\n")).await?))
}
