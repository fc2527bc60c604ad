fn main() {
    println!("cargo::rerun-if-env-changed=KIT_MISTAKE");
    kit_build::routes_in(format!(
        "cases/{}",
        std::env::var("KIT_MISTAKE").as_deref().unwrap_or("none")
    ));
}
