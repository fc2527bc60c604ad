use model::{
    Paged,
    catalogue::{Document, ProductNumber},
};

use crate::{prelude::*, routes::api::shapes::File};

pub const BODY_LIMIT: usize = model::LARGEST_FILE;

/// A product's own documents, the oldest first.
#[utoipa::path(get, path = "/products/{number}/documents", responses((status = 200, body = Paged<Document>)))]
pub async fn get(db: &Db, actor: &Actor, number: ProductNumber) -> Result<Json<Paged<Document>>> {
    Ok(Json(Paged { items: catalogue::documents::list(db, actor, &number).await?, next: None }))
}

/// Adds a document of any kind, up to 20 MB. A product can have 20.
#[utoipa::path(
    post, path = "/products/{number}/documents",
    params(
        ("name" = Option<String>, Query, description = "The file's name, with its ending."),
        ("title" = Option<String>, Query, description = "Up to 200 characters. Without it, the name less its ending."),
    ),
    request_body(content = File, content_type = "application/octet-stream"),
    responses((status = 201, body = Document)),
)]
pub async fn post(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: ProductNumber,
) -> Result<(StatusCode, Json<Document>)> {
    // Before the body is taken in.
    actor.require(Operation::Update, Resource::Product)?;
    let [title, name] = ["title", "name"].map(|key| event.query(key).unwrap_or_default());
    let bytes = event.bytes().await?;
    let document = catalogue::documents::add(db, actor, &number, &title, &name, &bytes).await?;
    Ok((StatusCode::CREATED, Json(document)))
}
