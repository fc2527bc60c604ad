//! Where the wasm, the stylesheet and the public files come from.

use std::env;

use anyhow::{Context, Result};
use kit::server::{Assets, is_watching};

#[derive(rust_embed::Embed)]
#[folder = "$EMBEDDED_SITE"]
struct Site;

/// A tuned binary holds them. A quick one is told their folder, by `scripts/run` or by cargo-leptos.
pub fn find() -> Result<Assets> {
    let embedded = Assets::embedded::<Site>("showroom");
    if embedded.has_wasm() && !is_watching() {
        return Ok(embedded);
    }
    if env::var_os("LEPTOS_SITE_ROOT").is_some() {
        return Assets::from_cargo_leptos().context("cannot read the site in LEPTOS_SITE_ROOT");
    }
    tracing::warn!(
        "this binary was built without its wasm and stylesheet; use scripts/run or scripts/build"
    );
    Ok(embedded)
}
