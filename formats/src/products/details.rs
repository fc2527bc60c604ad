//! A description as Markdown, whether the file has that, HTML or plain text.

use std::borrow::Cow;

use html_escape::decode_html_entities;
use model::{Invalid, import::DetailsFormat};

use super::{html, plain_text};

/// After this many that would read two ways, a column has shown what it is.
const ENOUGH: u32 = 1000;

/// How a column's cells are read.
#[derive(Clone, Copy)]
pub enum Style {
    Always(DetailsFormat),
    /// A cell with tags is HTML, and the others are this.
    UnlessHtml(DetailsFormat),
}

/// Of the cells that read one way as Markdown and another as plain text, how many look like each.
#[derive(Default)]
pub struct Signs {
    pub markdown: u32,
    pub plain: u32,
}

impl Signs {
    pub fn note(&mut self, text: &str) {
        if self.markdown + self.plain >= ENOUGH || html::is_html(text) {
            return;
        }
        let text = decode_html_entities(text);
        if html::is_html(&text) || plain_text::shows_as_typed(&text) {
            return;
        }
        if plain_text::is_markdown(&text) {
            self.markdown += 1;
        } else {
            self.plain += 1;
        }
    }

    pub fn format(&self) -> DetailsFormat {
        if self.markdown > 0 && self.markdown >= self.plain {
            DetailsFormat::Markdown
        } else {
            DetailsFormat::Plain
        }
    }
}

impl Style {
    /// With the format that the text was in.
    pub fn to_markdown(self, text: &str) -> Result<(Cow<'_, str>, DetailsFormat), Invalid> {
        let (text, format) = match self {
            Self::Always(format) => (text.into(), format),
            Self::UnlessHtml(_) if html::is_html(text) => (text.into(), DetailsFormat::Html),
            Self::UnlessHtml(DetailsFormat::Plain) => {
                // Some systems store HTML with its tags escaped.
                let decoded = decode_html_entities(text);
                let is_html = text.contains("&lt;/") && html::is_html(&decoded);
                (decoded, if is_html { DetailsFormat::Html } else { DetailsFormat::Plain })
            }
            Self::UnlessHtml(format) => (text.into(), format),
        };
        let markdown = match format {
            DetailsFormat::Markdown => text,
            DetailsFormat::Html => html::to_markdown(&text)?.into(),
            DetailsFormat::Plain if plain_text::shows_as_typed(&text) => text,
            DetailsFormat::Plain => plain_text::to_markdown(&text).into(),
        };
        Ok((markdown, format))
    }
}
