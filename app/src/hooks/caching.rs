//! What may be kept, by this server and by browsers.

use axum::http::{HeaderValue, Uri, header::CACHE_CONTROL};
use kit::server::Event;
use model::{catalogue::ATTRIBUTE_PREFIX, chat::Conversation};

/// What the shop window's pages read of a query. A visitor's page is rendered without the rest, such as `utm_source`.
const READ_PARAMETERS: [&str; 8] =
    ["after", "brand", "category", "in_stock", "lang", "max_price", "min_price", "sort"];

/// Whether a page is the same for every visitor who is not signed in, for as long as the edition is.
pub fn is_shop_window(path: &str) -> bool {
    matches!(path, "/" | "/about" | "/products-display")
        || ["/products-display/", "/pages/"].iter().any(|start| path.starts_with(start))
}

/// A shop window's URL, without the parameters that make no difference to it.
pub fn as_the_page_reads_it(url: &Uri) -> String {
    let pairs = url.query().unwrap_or_default().split('&');
    let is_read =
        |name: &str| READ_PARAMETERS.contains(&name) || name.starts_with(ATTRIBUTE_PREFIX);
    let read = pairs.filter(|pair| pair.split('=').next().is_some_and(is_read));
    read.enumerate().fold(url.path().to_owned(), |url, (place, pair)| {
        url + if place == 0 { "?" } else { "&" } + pair
    })
}

/// For an answer that holds a secret, which its compressed size could betray.
pub fn keep_secret(event: &Event) {
    event.set_header(CACHE_CONTROL, HeaderValue::from_static("no-store, no-transform"));
}

/// A room's admins get its join key, beside text that others wrote.
pub fn keep_keys_secret<'a>(event: &Event, shown: impl IntoIterator<Item = &'a Conversation>) {
    if shown.into_iter().any(|each| each.room.as_ref().is_some_and(|room| room.join_key.is_some()))
    {
        keep_secret(event);
    }
}

/// For what is public, and never changes at its URL.
pub fn keep_for_good(event: &Event) {
    event
        .set_header(CACHE_CONTROL, HeaderValue::from_static("public, max-age=31536000, immutable"));
}
