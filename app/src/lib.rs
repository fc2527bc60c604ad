//! Everything in Showroom that has a URL. `src/routes` is the site map.

mod components;
#[cfg(not(target_arch = "wasm32"))]
mod hooks;
mod live;
mod prelude;

kit::routes!();

#[cfg(not(target_arch = "wasm32"))]
pub use hooks::app;

/// Where the first admin is created.
#[cfg(not(target_arch = "wasm32"))]
pub fn setup_path(token: &server::PlainToken) -> kit::Href {
    routes::href!("/setup").query("token", token.expose())
}
