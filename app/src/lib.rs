//! Everything in Showroom that has a URL. `src/routes` is the site map.

mod components;
#[cfg(not(target_arch = "wasm32"))]
mod hooks;
mod live;
mod prelude;

kit::routes!();

#[cfg(not(target_arch = "wasm32"))]
pub use hooks::{ClientAddress, Services, app, callback_path, link_path, page_path};
