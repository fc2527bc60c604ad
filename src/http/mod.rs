//! The layers around the app, and the listener under it.

mod client_address;
pub mod listener;

use anyhow::{Context, Result};
use axum::{
    Router,
    http::{HeaderName, HeaderValue, header::SET_COOKIE},
    middleware::map_response,
    response::Response,
};
use kit::server::{Assets, is_watching};
use server::{Db, accounts::SessionStore};
use tower_http::set_header::SetResponseHeaderLayer;
use tower_sessions::{SessionManagerLayer, cookie::SameSite};

use crate::settings::Settings;

/// Pages have no inline script or style, so this needs no nonce and is the same for each.
const CONTENT_SECURITY_POLICY: &str = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; object-src 'none'; \
    base-uri 'none'; frame-ancestors 'none'; form-action 'self'";

#[derive(rust_embed::Embed)]
#[folder = "$EMBEDDED_SITE"]
struct Site;

pub fn router(db: &Db, settings: &Settings, origin: &str) -> Result<Router> {
    let assets = if is_watching() {
        Assets::from_cargo_leptos()?
    } else {
        Assets::embedded::<Site>("showroom")
    };
    if !assets.has_wasm() && !is_watching() {
        tracing::warn!("this binary was built without its wasm and stylesheet; use scripts/build");
    }
    let is_https = origin.starts_with("https:");
    let sessions = SessionManagerLayer::new(SessionStore(db.clone()))
        .with_name(if is_https { "__Host-showroom_session" } else { "showroom_session" })
        .with_secure(is_https)
        .with_same_site(SameSite::Lax);
    let provider =
        settings.provider.as_ref().map(|provider| provider.connect(origin)).transpose()?;
    let services = app::Services {
        provider,
        has_smtp: settings.smtp.is_some(),
        is_https,
        origin: origin.to_owned(),
    };
    let app = app::app(db.clone(), services, assets)
        .public_origin(origin)
        .context("SHOWROOM_PUBLIC_URL is not valid")?;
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
    let router = app.into_router().layer(sessions).layer(map_response(session_cookie_first));
    Ok(headers.fold(router, |router, (name, value, _)| {
        router.layer(SetResponseHeaderLayer::if_not_present(
            HeaderName::from_static(name),
            HeaderValue::from_static(value),
        ))
    }))
}

/// For scripts that log in and keep only the first cookie. The session's layer adds its own last.
async fn session_cookie_first(mut response: Response) -> Response {
    let cookies: Vec<_> = response.headers().get_all(SET_COOKIE).iter().cloned().collect();
    if let Some((session, others)) = cookies.split_last() {
        response.headers_mut().insert(SET_COOKIE, session.clone());
        for cookie in others {
            response.headers_mut().append(SET_COOKIE, cookie.clone());
        }
    }
    response
}
