fn main() {
    // `sqlx::migrate!` cannot tell the compiler about a new file by itself.
    println!("cargo::rerun-if-changed=migrations");
    // `cargo install` does not read .cargo/config.toml, and must not check queries against a DATABASE_URL.
    println!("cargo::rerun-if-env-changed=SQLX_OFFLINE");
    if std::env::var_os("SQLX_OFFLINE").is_none() {
        println!("cargo::rustc-env=SQLX_OFFLINE=true");
    }
}
