//! Whether the wasm has panicked, and so must leave the page to the browser.

use std::cell::Cell;

thread_local! {
    static HAS_PANICKED: Cell<bool> = const { Cell::new(false) };
}

pub fn has_panicked() -> bool {
    HAS_PANICKED.get()
}

pub fn note() {
    HAS_PANICKED.set(true);
}
