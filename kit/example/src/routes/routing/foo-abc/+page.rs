pub fn view() -> &'static str {
    "static"
}
