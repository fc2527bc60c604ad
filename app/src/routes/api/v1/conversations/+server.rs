use model::{Paged, chat::Conversation};

use crate::{
    prelude::*,
    routes::api::shapes::{ListQuery, created},
};

#[derive(Deserialize)]
pub struct Start {
    #[serde(default)]
    with: String,
}

pub async fn get(db: &Db, actor: &Actor, query: ListQuery) -> Result<Json<Paged<Conversation>>> {
    Ok(Json(chat::inbox(db, actor, query.after.as_deref(), query.limit()?).await?))
}

pub async fn post(db: &Db, actor: &Actor, json: Start) -> Result<(StatusCode, Json<Conversation>)> {
    Ok(created(chat::open(db, actor, &json.with).await?))
}
