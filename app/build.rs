fn main() {
    // By the sign that kit goes by, so that the question panel is a file of its own whenever the routes are.
    println!("cargo::rustc-check-cfg=cfg(split_wasm)");
    if std::env::var("CARGO_ENCODED_RUSTFLAGS").is_ok_and(|flags| flags.contains("--emit-relocs")) {
        println!("cargo::rustc-cfg=split_wasm");
    }
    kit_build::routes();
}
