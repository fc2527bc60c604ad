/// A page's options. Each is a `pub const` in the page or in a layout above it.
#[derive(Clone, Copy)]
pub struct Options {
    pub ssr: bool,
    pub csr: bool,
    pub prerender: bool,
    pub trailing_slash: TrailingSlash,
    pub body_limit: usize,
}

impl Options {
    pub const DEFAULT: Self = Self {
        ssr: true,
        csr: true,
        prerender: false,
        trailing_slash: TrailingSlash::Never,
        body_limit: 1024 * 1024,
    };
}

/// Whether a route's URL ends in a slash. The other spelling redirects to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TrailingSlash {
    Never,
    Always,
    /// Both spellings are served.
    Ignore,
}

impl TrailingSlash {
    pub(crate) fn correct(self, path: &str) -> Option<String> {
        match (self, path.strip_suffix('/')) {
            (Self::Never, Some(bare)) if !bare.is_empty() => Some(bare.to_owned()),
            (Self::Always, None) => Some(format!("{path}/")),
            _ => None,
        }
    }
}
