use model::{
    Paged,
    chat::{Conversation, PublicRoom, RoomForm},
};

use crate::{
    prelude::*,
    routes::api::shapes::{PageQuery, SearchQuery},
};

/// The public rooms, by name.
#[utoipa::path(get, path = "/rooms", params(SearchQuery, PageQuery), responses((status = 200, body = Paged<PublicRoom>)))]
pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    query: PageQuery,
) -> Result<Json<Paged<PublicRoom>>> {
    let SearchQuery { q } = event.parse_query()?;
    Ok(Json(chat::rooms::list_public(db, actor, &q, query.after.as_deref(), query.limit()?).await?))
}

/// Creates a room, with the caller as its admin. It is a conversation, and has that id.
#[utoipa::path(post, path = "/rooms", request_body = RoomForm, responses((status = 201, body = Conversation)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    json: RoomForm,
) -> Result<(StatusCode, Json<Conversation>)> {
    Ok((StatusCode::CREATED, Json(chat::rooms::create(db, actor, json).await?)))
}
