//! Tells the binary which site folder to embed. `scripts/build` makes one and names it. Any other
//! release build, such as `cargo install`'s, makes its own here.

use std::{
    env, fs,
    path::PathBuf,
    process::{Command, ExitCode},
};

const WASM_TARGET: &str = "wasm32-unknown-unknown";

fn main() -> ExitCode {
    println!("cargo::rerun-if-env-changed=SHOWROOM_SITE_DIR");
    let is_release_binary = setting("PROFILE") == "release" && setting("TARGET") != WASM_TARGET;
    let site = match env::var_os("SHOWROOM_SITE_DIR") {
        Some(given) => Ok(watched(given)),
        None if is_release_binary => bundle(),
        None => Ok(watched("public")),
    };
    match site {
        Ok(site) => {
            println!("cargo::rustc-env=EMBEDDED_SITE={}", site.display());
            ExitCode::SUCCESS
        }
        Err(cause) => {
            println!("cargo::error={cause}");
            ExitCode::FAILURE
        }
    }
}

fn bundle() -> Result<PathBuf, String> {
    if !has_wasm_target() {
        return Err(format!(
            "Showroom's pages need Rust's wasm target. Add it with: rustup target add {WASM_TARGET}"
        ));
    }
    let out = PathBuf::from(setting("OUT_DIR"));
    // The server's HTML and the wasm that hydrates it must agree on this.
    let flags = if env::var_os("CARGO_CFG_ERASE_COMPONENTS").is_some() {
        "--cfg erase_components"
    } else {
        ""
    };
    ["app", "kit", "model", "src/lib.rs"].map(watched).into_iter().for_each(drop);
    let status = Command::new(setting("CARGO"))
        .args([
            "run",
            "--quiet",
            "--profile=tool",
            "--package=kit-bundle",
            "--",
            "--package=showroom",
            "--style",
        ])
        .arg(watched("style").join("main.scss"))
        .arg("--public")
        .arg(watched("public"))
        .arg("--out")
        .arg(out.join("site"))
        // The outer build holds the lock on its own folder.
        .env("CARGO_TARGET_DIR", out.join("target"))
        .env("RUSTFLAGS", flags)
        .env_remove("CARGO_ENCODED_RUSTFLAGS")
        .env_remove("CARGO_BUILD_TARGET")
        .status();
    match status {
        Ok(status) if status.success() => Ok(out.join("site")),
        Ok(_) => Err("the wasm did not build; its errors are below".to_owned()),
        Err(error) => Err(format!("cannot run cargo: {error}")),
    }
}

fn has_wasm_target() -> bool {
    let answer = Command::new(setting("RUSTC"))
        .args(["--print", "target-libdir", "--target", WASM_TARGET])
        .output();
    let folder = answer
        .map(|answer| String::from_utf8_lossy(&answer.stdout).trim().to_owned())
        .unwrap_or_default();
    fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .any(|file| file.file_name().to_string_lossy().starts_with("libstd-"))
}

fn watched(path: impl Into<PathBuf>) -> PathBuf {
    let path = path.into();
    println!("cargo::rerun-if-changed={}", path.display());
    path
}

fn setting(name: &str) -> String {
    env::var(name).unwrap_or_default()
}
