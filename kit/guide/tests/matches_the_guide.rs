//! This crate is the code of `docs/kit-guide.md`, so that the guide is compiled.

const GUIDE: &str = include_str!("../../../docs/kit-guide.md");

/// The code block under the line that names `file`.
fn block(file: &str) -> &'static str {
    let (_, rest) =
        GUIDE.split_once(&format!("`{file}`:\n\n```")).expect("the guide names the file");
    rest.split_once('\n').and_then(|(_, code)| code.split("```").next()).expect("a block follows")
}

#[test]
fn each_file_is_as_the_guide_shows_it() {
    for (file, source) in [
        ("build.rs", include_str!("../build.rs")),
        ("src/lib.rs", include_str!("../src/lib.rs")),
        ("src/main.rs", include_str!("../src/main.rs")),
        ("src/book.rs", include_str!("../src/book.rs")),
        ("src/routes/+page.rs", include_str!("../src/routes/+page.rs")),
    ] {
        assert_eq!(block(file), source, "{file}");
    }
    let manifest =
        include_str!("../Cargo.toml").replace(r#"path = ".."#, r#"path = "../showroom/kit"#);
    assert!(block("Cargo.toml").starts_with(&manifest));
}

#[test]
fn the_page_is_no_longer_than_sveltekits() {
    let theirs = [block("src/routes/+page.server.ts"), block("src/routes/+page.svelte")].concat();
    let lines = |code: &str| code.lines().filter(|line| !line.is_empty()).count();
    assert!(lines(block("src/routes/+page.rs")) <= lines(&theirs));
}
