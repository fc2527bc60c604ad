pub fn view() -> &'static str {
    "page"
}
