pub fn view(suffix: String) -> String {
    format!("suffix {suffix}")
}
