//! The wasm's entry point.
#![cfg(target_arch = "wasm32")]

#[wasm_bindgen::prelude::wasm_bindgen]
pub fn hydrate() {
    kit::hydrate(&app::routes::SITE);
}
