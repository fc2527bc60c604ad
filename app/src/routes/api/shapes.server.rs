//! What several endpoints have in common.

use axum::body::Body;
use model::Limit;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use server::Stored;

use crate::prelude::*;

#[derive(Deserialize, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
pub struct SearchQuery {
    /// Words to search for, up to 200 characters.
    #[serde(default)]
    pub q: String,
}

#[derive(Deserialize, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
pub struct PageQuery {
    /// The previous page's `next`.
    pub after: Option<String>,
    /// 30 by default. More than 200 counts as 200.
    #[param(minimum = 1)]
    limit: Option<i64>,
}

/// A file's bytes, as they are.
#[derive(ToSchema)]
#[schema(value_type = String, format = Binary)]
#[expect(dead_code, reason = "it only describes a body")]
pub struct File(Vec<u8>);

impl PageQuery {
    pub fn limit(&self) -> Result<Limit> {
        Ok(Limit::requested(self.limit)?)
    }
}

/// 201 for what was just made, and 200 for a repeat.
pub fn created<T>(stored: Stored<T>) -> (StatusCode, Json<T>) {
    (if stored.is_new { StatusCode::CREATED } else { StatusCode::OK }, Json(stored.value))
}

/// Someone's upload, `inline` or as an `attachment`. Nothing in it can run as this site.
pub async fn upload_as(
    manner: &str,
    name: &str,
    media_type: &str,
    size: i32,
    pieces: impl futures::Stream<Item = server::Result<Vec<u8>>> + Send + 'static,
) -> server::Result<Response> {
    // While the status can still say that it failed.
    let mut rest = Box::pin(pieces);
    let first = futures::TryStreamExt::try_next(&mut rest).await?;
    let pieces = futures::StreamExt::chain(futures::stream::iter(first.map(Ok)), rest);
    let name = utf8_percent_encode(name, NON_ALPHANUMERIC);
    let headers = [
        ("content-type", media_type.to_owned()),
        ("content-length", size.to_string()),
        ("content-disposition", format!("{manner}; filename*=UTF-8''{name}")),
        ("content-security-policy", "default-src 'none'; sandbox".to_owned()),
    ];
    Ok((headers, Body::from_stream(pieces)).into_response())
}
