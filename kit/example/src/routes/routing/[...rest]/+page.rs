pub fn view(rest: String) -> String {
    format!("rest {rest}")
}
