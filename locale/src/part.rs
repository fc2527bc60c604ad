/// A share of the messages that the browser fetches in one piece. A page needs its own part, and those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Shop,
    Account,
    Staff,
}

impl Part {
    pub const ALL: [Self; 3] = [Self::Shop, Self::Account, Self::Staff];

    pub fn name(self) -> &'static str {
        match self {
            Self::Shop => "shop",
            Self::Account => "account",
            Self::Staff => "staff",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|part| part.name() == name)
    }

    /// The part that the page at `path` needs.
    pub fn of_page(path: &str) -> Self {
        match path.split('/').nth(1).unwrap_or_default() {
            "" | "about" | "contact" | "inventory_search" | "pages" | "products-display"
            | "questions" | "quote" => Self::Shop,
            "admin" | "api-docs" | "inbox" | "organisations" => Self::Staff,
            folder if folder.starts_with("products-") => Self::Staff,
            _ => Self::Account,
        }
    }
}
