use server::accounts::Provider;

/// What the installation is connected to, besides its database.
#[derive(Clone)]
pub struct Services {
    pub provider: Option<Provider>,
    pub has_smtp: bool,
    pub is_https: bool,
    /// Such as `https://shop.example.com`.
    pub origin: String,
}

impl Services {
    pub fn absolute(&self, href: impl std::fmt::Display) -> String {
        format!("{}{href}", self.origin)
    }
}
