pub fn view() -> &'static str {
    "bare"
}
