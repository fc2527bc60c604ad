//! Tells the binary which site folder to embed. `scripts/build` makes one and names it.

use std::{env, path::PathBuf};

fn main() {
    println!("cargo::rerun-if-env-changed=SHOWROOM_SITE_DIR");
    let site =
        env::var_os("SHOWROOM_SITE_DIR").map_or_else(|| PathBuf::from("public"), PathBuf::from);
    println!("cargo::rerun-if-changed={}", site.display());
    println!("cargo::rustc-env=EMBEDDED_SITE={}", site.display());
}
