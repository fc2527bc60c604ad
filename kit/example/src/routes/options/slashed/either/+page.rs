pub const TRAILING_SLASH: kit::TrailingSlash = kit::TrailingSlash::Ignore;

pub fn view() -> &'static str {
    "overridden"
}
