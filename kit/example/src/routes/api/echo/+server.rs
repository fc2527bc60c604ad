use axum::body::Body;
use futures::{TryStreamExt, stream};
use kit::{prelude::*, server::Json};

pub const BODY_LIMIT: usize = 4 * 1024 * 1024;

#[derive(Serialize, Deserialize)]
pub struct Point {
    x: i32,
}

pub fn get(query: Point) -> Result<Body> {
    Ok(Body::from_stream(stream::iter(
        (0..query.x).map(|line| Ok::<_, std::io::Error>(format!("{line}\n"))),
    )))
}

pub fn post(json: Point) -> Result<Json<Point>> {
    Ok(Json(json))
}

pub fn patch(form: Point) -> Result<Json<Point>> {
    Ok(Json(form))
}

pub async fn put(event: &Event) -> Result<String> {
    let length =
        event.body_stream()?.try_fold(0, async |length, piece| Ok(length + piece.len())).await?;
    Ok(format!("{length} bytes"))
}
