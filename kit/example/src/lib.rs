//! A page for each of kit's features. The tests in `end2end/kit` visit them all.

#[cfg(not(target_arch = "wasm32"))]
pub mod backend;
pub mod params;

kit::routes!();

#[wasm_bindgen::prelude::wasm_bindgen]
pub fn hydrate() {
    kit::on_browser_error(|cause, shown| {
        let _ = leptos::prelude::document()
            .body()
            .map(|body| body.set_attribute("data-last-error", cause));
        shown.code("in_browser")
    });
    kit::hydrate(&routes::SITE);
}
