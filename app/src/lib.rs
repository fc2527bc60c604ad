//! Everything in Showroom that has a URL. `src/routes` is the site map.

// `cargo install` builds without `erase_components`, and then a view's type is as deep as its markup.
#![recursion_limit = "256"]

#[cfg(not(target_arch = "wasm32"))]
mod areas;
mod components;
mod conversation;
#[cfg(not(target_arch = "wasm32"))]
mod hooks;
mod language;
#[cfg(not(target_arch = "wasm32"))]
mod links;
mod live;
#[cfg(not(target_arch = "wasm32"))]
mod metadata;
mod prelude;
mod tasks;

kit::routes!();

pub use language::speak_in_browser;
#[cfg(not(target_arch = "wasm32"))]
pub use {
    hooks::{
        ClientAddress, HEALTH_PATH, RoutePattern, Services, app, as_the_page_reads_it,
        is_shop_window,
    },
    links::{callback_path, link_path, page_path},
};
