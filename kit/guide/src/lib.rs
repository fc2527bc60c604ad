#[cfg(not(target_arch = "wasm32"))]
pub mod book;

kit::routes!();

#[wasm_bindgen::prelude::wasm_bindgen]
pub fn hydrate() {
    kit::hydrate(&routes::SITE);
}
