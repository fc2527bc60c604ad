use axum::body::Body;

use crate::prelude::*;

pub async fn get(db: &Db, actor: &Actor) -> Result<Response> {
    let headers = [
        ("content-type", "application/json"),
        ("content-disposition", r#"attachment; filename="my-data.json""#),
    ];
    Ok((headers, Body::from_stream(accounts::export_data(db, actor).await?)).into_response())
}
