//! Everything in Showroom that has a URL. `src/routes` is the site map.

mod components;
#[cfg(not(target_arch = "wasm32"))]
mod hooks;
mod live;
mod prelude;

kit::routes!();

#[cfg(not(target_arch = "wasm32"))]
pub use hooks::{
    ClientAddress, HEALTH_PATH, RoutePattern, Services, app, callback_path, is_shop_window,
    link_path, page_path,
};
