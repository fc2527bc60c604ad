pub fn view() -> &'static str {
    "inherited"
}
