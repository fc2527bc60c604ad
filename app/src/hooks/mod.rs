//! What happens around every request.

mod errors;
mod identify;

use std::net::IpAddr;

pub use errors::keeping_form;
pub use identify::remember_device;
use kit::server::{App, Assets};
use server::{
    Db, PlainToken,
    accounts::{Provider, Purpose},
};

use crate::routes::{SITE, href};

/// What the installation is connected to, besides its database.
#[derive(Clone)]
pub struct Services {
    pub provider: Option<Provider>,
    pub has_smtp: bool,
    pub is_https: bool,
    /// Such as `https://shop.example.com`.
    pub origin: String,
}

impl Services {
    pub fn absolute(&self, href: kit::Href) -> String {
        format!("{}{href}", self.origin)
    }
}

/// Where a request came from. A layer around the app puts it in the request's extensions.
#[derive(Clone, Copy)]
pub struct ClientAddress(pub IpAddr);

/// The route that a response is from, in its extensions.
#[derive(Clone, Copy)]
pub struct RoutePattern(pub &'static str);

/// It reports on the process alone, whatever the database is doing.
pub const HEALTH_PATH: &str = "/healthz";

/// Showroom as a kit app. It needs tower-sessions' layer around it, and a [`ClientAddress`].
pub fn app(db: Db, services: Services, assets: Assets) -> App {
    App::new(&SITE, assets)
        .shell(include_str!("../app.html"))
        .last_resort(include_str!("../error.html"))
        .local(db)
        .local(services)
        .handle(name_route)
        .handle(identify::identify)
        .expect_errors(errors::from_verb)
        .expect_errors(errors::from_form)
}

async fn name_route(
    event: kit::server::Event,
    next: kit::server::Next,
) -> kit::Result<kit::server::Response> {
    let pattern = RoutePattern(event.route().pattern);
    let mut response = next.run(event).await;
    response.extensions_mut().insert(pattern);
    Ok(response)
}

/// Whether a page is the same for every visitor who is not signed in, for as long as the edition is.
pub fn is_shop_window(path: &str) -> bool {
    matches!(path, "/" | "/about" | "/products-display") || path.starts_with("/products-display/")
}

/// For what is public, and never changes at its URL.
pub fn keep_for_good(event: &kit::server::Event) {
    use axum::http::{HeaderValue, header::CACHE_CONTROL};
    event
        .set_header(CACHE_CONTROL, HeaderValue::from_static("public, max-age=31536000, immutable"));
}

/// The path of the page that takes a single-use link.
pub fn link_path(purpose: Purpose, token: &PlainToken) -> String {
    let page = match purpose {
        Purpose::Setup => href!("/setup"),
        Purpose::ConfirmEmail => href!("/account/confirm-email"),
        Purpose::ResetPassword => href!("/reset-password"),
        Purpose::Invitation => href!("/invitation"),
    };
    page.query("token", token.expose()).into()
}

/// The path of a page that a notification leads to.
pub fn page_path(page: server::mail::Page) -> String {
    use server::mail::Page;
    match page {
        Page::Inbox => href!("/chat"),
        Page::Conversation(id) => href!("/chat/[conversation]", id),
        Page::Unsubscribe(key) => href!("/unsubscribe").query("key", key),
    }
    .into()
}

/// The token in an emailed link.
pub fn link_token(event: &kit::server::Event) -> PlainToken {
    event.query("token").unwrap_or_default().as_str().into()
}

/// Where a sign-in provider sends the browser back to.
pub fn callback_path() -> String {
    href!("/login/callback").into()
}
