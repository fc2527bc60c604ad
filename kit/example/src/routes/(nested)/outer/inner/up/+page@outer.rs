pub fn view() -> &'static str {
    "up"
}
