use axum::body::Body;
use catalogue::export::{self, Format};

use crate::{prelude::*, routes::api::shapes::File};

#[derive(Deserialize, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Wanted {
    #[serde(default)]
    #[param(inline)]
    format: Format,
}

/// Every product, drafts too, as a file.
#[utoipa::path(get, path = "/export", params(Wanted), responses((status = 200, content(
    (File = "text/csv"),
    (File = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    (Vec<model::catalogue::Product> = "application/json"),
))))]
pub async fn get(db: &Db, actor: &Actor, query: Wanted) -> Result<Response> {
    let file = Body::from_stream(export::export(db, actor, query.format).await?);
    let disposition = format!(r#"attachment; filename="products.{}""#, query.format.extension());
    Ok(([("content-type", query.format.media_type()), ("content-disposition", &disposition)], file)
        .into_response())
}
