use catalogue::import::feeds;
use model::{
    Paged,
    feed::{Feed, FeedForm},
};

use crate::prelude::*;

/// The files that are imported on a schedule.
#[utoipa::path(get, path = "/feeds", responses((status = 200, body = Paged<Feed>)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Paged<Feed>>> {
    Ok(Json(Paged { items: feeds::list(db, actor).await?, next: None }))
}

/// Adds a feed.
///
/// Its first run waits. Applying that import settles the options of the later ones.
#[utoipa::path(post, path = "/feeds", request_body = FeedForm, responses((status = 201, body = Feed)))]
pub async fn post(db: &Db, actor: &Actor, json: FeedForm) -> Result<(StatusCode, Json<Feed>)> {
    Ok((StatusCode::CREATED, Json(feeds::create(db, actor, json).await?)))
}
