//! What may be kept, by this server and by browsers.

use axum::http::{HeaderValue, header::CACHE_CONTROL};
use kit::server::Event;

/// Whether a page is the same for every visitor who is not signed in, for as long as the edition is.
pub fn is_shop_window(path: &str) -> bool {
    matches!(path, "/" | "/about" | "/products-display") || path.starts_with("/products-display/")
}

/// For what is public, and never changes at its URL.
pub fn keep_for_good(event: &Event) {
    event
        .set_header(CACHE_CONTROL, HeaderValue::from_static("public, max-age=31536000, immutable"));
}
