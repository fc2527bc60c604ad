use axum::http::{HeaderMap, HeaderName, HeaderValue};

pub const HEADER: HeaderName = HeaderName::from_static("x-request-id");
const LONGEST: usize = 64;

/// A trusted proxy's own, so that its log and this one can be joined, or else a new one.
pub fn of(headers: &HeaderMap, is_from_proxy: bool) -> HeaderValue {
    let is_plain = |id: &&HeaderValue| {
        (1..=LONGEST).contains(&id.len())
            && id.as_bytes().iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'-')
    };
    let given = headers.get(HEADER).filter(|_| is_from_proxy).filter(is_plain).cloned();
    given
        .or_else(|| format!("{:016x}", fastrand::u64(..)).try_into().ok())
        .unwrap_or(HeaderValue::from_static("none"))
}
