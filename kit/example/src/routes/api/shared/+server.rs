use axum::http::{HeaderValue, header::CONTENT_TYPE};
use kit::{Result, server::CorsLayer};

pub fn cors() -> CorsLayer {
    CorsLayer::new()
        .allow_origin([HeaderValue::from_static("https://friend.example")])
        .allow_headers([CONTENT_TYPE])
}

pub fn post() -> Result<&'static str> {
    Ok("welcome")
}
