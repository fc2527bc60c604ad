use axum::body::Body;
use catalogue::feed::{self, Feed, Publisher};

use crate::prelude::*;

/// The feed that is at `own`.
pub async fn with(feed: Feed, own: Href, db: &Db, services: &Services) -> Result<Response> {
    let publisher = Publisher {
        company: server::brand::get(db, &Actor::Visitor).await?.name.clone(),
        origin: services.origin.clone(),
        own_path: own.into(),
        product_path: |product| href!("/products-display/[number]", product.number).into(),
        picture_path: |picture| picture_url(picture, picture.width).into(),
    };
    let body = Body::from_stream(feed::stream(db, feed, publisher).await?);
    Ok(([("content-type", feed.media_type()), ("cache-control", "no-cache")], body).into_response())
}
