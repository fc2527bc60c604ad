fn main() {
    // `sqlx::migrate!` cannot tell the compiler about a new file by itself.
    println!("cargo::rerun-if-changed=migrations");
}
