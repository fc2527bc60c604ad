// `keys`
pub fn view() -> &'static str {
    super::keys::SECRET
}
