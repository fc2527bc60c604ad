//! What is done to the headers of every response.

use axum::http::{HeaderMap, HeaderName, HeaderValue, header::SET_COOKIE};
use kit::server::is_watching;

/// Pages have no inline script or style, so this needs no nonce and is the same for each.
const CONTENT_SECURITY_POLICY: &str = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; object-src 'none'; \
    base-uri 'none'; frame-ancestors 'none'; form-action 'self'";

pub struct CommonHeaders(Vec<(HeaderName, HeaderValue)>);

impl CommonHeaders {
    pub fn new(is_https: bool) -> Self {
        let headers = [
            // The reload script of `cargo leptos watch` is inline.
            ("content-security-policy", CONTENT_SECURITY_POLICY, !is_watching()),
            ("strict-transport-security", "max-age=31536000", is_https),
            ("x-content-type-options", "nosniff", true),
            ("x-frame-options", "DENY", true),
            ("referrer-policy", "same-origin", true),
            ("cross-origin-opener-policy", "same-origin", is_https),
            ("permissions-policy", "camera=(), geolocation=(), microphone=()", true),
        ];
        let headers = headers.into_iter().filter(|&(_, _, applies)| applies);
        Self(
            headers
                .map(|(name, value, _)| {
                    (HeaderName::from_static(name), HeaderValue::from_static(value))
                })
                .collect(),
        )
    }

    /// A handler's own choice stands.
    pub fn add(&self, headers: &mut HeaderMap) {
        for (name, value) in &self.0 {
            headers.entry(name).or_insert_with(|| value.clone());
        }
        put_session_cookie_first(headers);
    }
}

/// For scripts that log in and keep only the first cookie. The session's layer adds its own last.
fn put_session_cookie_first(headers: &mut HeaderMap) {
    let cookies: Vec<_> = headers.get_all(SET_COOKIE).iter().cloned().collect();
    if let Some((session, others)) = cookies.split_last() {
        headers.insert(SET_COOKIE, session.clone());
        for cookie in others {
            headers.append(SET_COOKIE, cookie.clone());
        }
    }
}
