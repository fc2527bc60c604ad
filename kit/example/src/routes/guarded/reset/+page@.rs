pub fn view() -> &'static str {
    "no load, and no layout"
}
