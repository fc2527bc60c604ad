pub const TRAILING_SLASH: kit::TrailingSlash = kit::TrailingSlash::Always;
