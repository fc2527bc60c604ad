//! The wasm's entry point.
#![cfg(target_arch = "wasm32")]

#[wasm_bindgen::prelude::wasm_bindgen]
pub fn hydrate() {
    app::speak_in_browser();
    kit::hydrate(&app::routes::SITE);
}
