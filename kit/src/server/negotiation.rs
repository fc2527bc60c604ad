//! What a request says of the encodings that it can read, and of the copy that it has.

use axum::response::{IntoResponse, Response};
use bytes::Bytes;
use http::{
    HeaderMap, HeaderName, HeaderValue, StatusCode,
    header::{ACCEPT_ENCODING, ETAG, IF_NONE_MATCH},
};
use sha2::{Digest, Sha256};

/// Whether `Accept-Encoding` names `encoding`, with a weight above zero.
pub fn accepts_encoding(request: &HeaderMap, encoding: &str) -> bool {
    items(request, ACCEPT_ENCODING).any(|item| {
        let (name, weight) = item.split_once(';').unwrap_or((item, ""));
        let weight = weight.split_once('=').and_then(|(_, weight)| weight.trim().parse().ok());
        name.trim().eq_ignore_ascii_case(encoding) && weight != Some(0.0_f32)
    })
}

/// Whether `If-None-Match` names `etag`. A proxy that compresses makes a tag weak, so that is ignored.
pub fn has_copy(request: &HeaderMap, etag: &HeaderValue) -> bool {
    let etag = etag.to_str().unwrap_or_default().trim_start_matches("W/");
    items(request, IF_NONE_MATCH).any(|known| known.trim_start_matches("W/") == etag)
}

pub(super) fn etag(body: &[u8]) -> Option<(HeaderName, HeaderValue)> {
    Some((ETAG, format!(r#""{:.16x}""#, Sha256::digest(body)).try_into().ok()?))
}

/// The response, or a 304 if the request shows that the browser has it.
pub(super) fn with_etag(request: &HeaderMap, headers: HeaderMap, body: Bytes) -> Response {
    if headers.get(ETAG).is_some_and(|etag| has_copy(request, etag)) {
        return (StatusCode::NOT_MODIFIED, headers).into_response();
    }
    (headers, body).into_response()
}

fn items(request: &HeaderMap, list: HeaderName) -> impl Iterator<Item = &str> {
    let lines = request.get_all(list).into_iter().filter_map(|line| line.to_str().ok());
    lines.flat_map(|line| line.split(',')).map(str::trim)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn request(name: HeaderName, value: &'static str) -> HeaderMap {
        HeaderMap::from_iter([(name, HeaderValue::from_static(value))])
    }

    #[test]
    fn an_encoding_is_accepted_with_any_weight_but_zero() {
        let accepts = |list| accepts_encoding(&request(ACCEPT_ENCODING, list), "br");
        assert!(["br", "gzip, BR", "gzip;q=1.0, br ; q=0.5"].into_iter().all(accepts));
        assert!(!["", "gzip", "brotli", "br;q=0", "br; q=0.000"].into_iter().any(accepts));
    }

    #[test]
    fn a_copy_is_known_by_a_weak_tag_or_in_a_list() {
        let has =
            |tags| has_copy(&request(IF_NONE_MATCH, tags), &HeaderValue::from_static("\"a\""));
        assert!([r#""a""#, r#"W/"a""#, r#""b", "a""#].into_iter().all(has));
        assert!(!["", r#""b""#, r#"W/"aa""#].into_iter().any(has));
    }
}
