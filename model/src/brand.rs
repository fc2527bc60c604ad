//! What a company says of itself.

use locale::mark;
use serde::Deserialize;

use crate::text::{self, checked_text};

checked_text!(
    /// 1 to 100 characters.
    CompanyName,
    |typed| text::required(text::line(typed, 100)?, mark!("Enter a name."))
);

checked_text!(
    /// Up to 50,000 characters of Markdown.
    AboutText,
    |typed| text::document(typed, 50_000)
);

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct BrandForm {
    pub name: String,
    /// As `#4f46d6`.
    pub accent: String,
    pub about: String,
}
