//! The languages that a shop is offered in, and the company's own words in them.

use std::collections::BTreeSet;

use locale::{Language, Misfit, t};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{FieldErrors, Invalid, text};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Languages {
    /// What a visitor gets, and what the products are written in.
    #[schema(value_type = String, example = "en")]
    pub first: Language,
    /// The others that the shop offers.
    #[schema(value_type = Vec<String>)]
    pub further: Vec<Language>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct LanguagesForm {
    pub first: String,
    pub further: Vec<String>,
}

/// One of the company's texts, other than a product's.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Translatable {
    /// Such as `about`, `page:returns`, `category:Lighting` for a description, or `label:Colour` for a name or title.
    pub place: String,
    pub original: String,
    /// Blank if there is none.
    pub translation: String,
    /// The original has changed since it was translated.
    pub is_outdated: bool,
}

#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
pub struct TranslatableForm {
    pub place: String,
    /// Blank removes it.
    pub translation: String,
}

/// A product that lacks a translation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Untranslated {
    pub number: String,
    pub name: String,
    /// Then it is only the details that are missing.
    pub has_name: bool,
}

/// One of Showroom's own messages. It has several forms if it is about a number of things.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Wording {
    pub key: u32,
    pub english: String,
    pub shipped: Vec<String>,
    /// Empty unless an admin has reworded it.
    pub own: Vec<String>,
}

/// Where a [`Translatable`] stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place<'a> {
    Headline,
    Introduction,
    About,
    OpeningHours,
    /// The body of the page with this slug.
    Page(&'a str),
    /// The description of the category at this path.
    Category(&'a str),
    /// The title of a category or a page, or an attribute's name. It is translated once, wherever it stands.
    Label(&'a str),
}

impl Languages {
    pub fn offered(&self) -> impl Iterator<Item = Language> + use<'_> {
        [self.first].into_iter().chain(self.further.iter().copied())
    }

    /// What an address must name to be in `language`.
    pub fn for_url(&self, language: Language) -> Option<Language> {
        Some(language).filter(|&language| language != self.first)
    }
}

impl LanguagesForm {
    pub fn parse(&self) -> Result<Languages, FieldErrors> {
        let mut errors = FieldErrors::default();
        let first = errors.check("first", language(&self.first));
        let further =
            self.further.iter().map(|code| language(code)).collect::<Result<BTreeSet<_>, _>>();
        let further = errors.check("further", further);
        errors.finish(|| {
            let first = first?;
            Some(Languages {
                first,
                further: further?.into_iter().filter(|&other| other != first).collect(),
            })
        })
    }
}

pub fn language(code: &str) -> Result<Language, Invalid> {
    code.parse::<Language>().map_err(|unknown| Invalid::new(unknown.to_string()))
}

impl Translatable {
    pub fn needs_work(&self) -> bool {
        self.translation.is_empty() || self.is_outdated
    }
}

impl<'a> Place<'a> {
    pub fn key(self) -> String {
        match self {
            Self::Headline => "headline".to_owned(),
            Self::Introduction => "introduction".to_owned(),
            Self::About => "about".to_owned(),
            Self::OpeningHours => "opening_hours".to_owned(),
            Self::Page(slug) => format!("page:{slug}"),
            Self::Category(path) => format!("category:{path}"),
            Self::Label(label) => format!("label:{label}"),
        }
    }

    pub fn of_key(key: &'a str) -> Option<Self> {
        match key.split_once(':') {
            Some(("page", slug)) => Some(Self::Page(slug)),
            Some(("category", path)) => Some(Self::Category(path)),
            Some(("label", label)) => Some(Self::Label(label)),
            _ => [Self::Headline, Self::Introduction, Self::About, Self::OpeningHours]
                .into_iter()
                .find(|own| own.key() == key),
        }
    }

    pub fn is_markdown(self) -> bool {
        matches!(self, Self::About | Self::Page(_) | Self::Category(_))
    }

    /// A translation may be half as long again as the longest original.
    pub fn parse(self, typed: &str) -> Result<String, Invalid> {
        match self {
            Self::Page(_) => text::document(typed, 300_000),
            Self::About => text::document(typed, 75_000),
            Self::Category(_) => text::document(typed, 7500),
            Self::Introduction => text::line(typed, 600),
            Self::Headline | Self::OpeningHours | Self::Label(_) => text::line(typed, 300),
        }
    }
}

impl Wording {
    /// A message's forms are in the fields of these names.
    pub const FORM_FIELDS: [&str; 6] = ["form_0", "form_1", "form_2", "form_3", "form_4", "form_5"];

    /// One form, which must have the placeholders of `english`. In a message of several it can do without the number.
    pub fn parse_form(english: &[String], typed: &str) -> Result<String, Invalid> {
        let form = text::line(typed, 1000)?;
        let braced = |name| format!("{{{name}}}");
        let cause = match locale::misfit(english, &form) {
            None => return Ok(form),
            Some(Misfit::Blank) => t!("Enter a text.").to_owned(),
            Some(Misfit::UnknownPlaceholder(name)) => {
                let placeholder = braced(name);
                t!("Showroom has nothing to put in place of {placeholder} here.")
            }
            Some(Misfit::MissingPlaceholder(name)) => {
                let placeholder = braced(name);
                t!("Keep {placeholder} in the text: Showroom puts a value there.")
            }
            Some(Misfit::StrayBrace) => {
                t!("A curly bracket can only stand around the name of a value.").to_owned()
            }
        };
        Err(Invalid::new(cause))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rewording_has_the_placeholders_of_its_message() {
        let cause = |typed| {
            Wording::parse_form(&["From {price}".to_owned()], typed).unwrap_err().to_string()
        };
        assert!(cause("Starting low").starts_with("Keep {price}"));
        assert!(cause("From {preis}").contains("{preis}"));
        assert!(cause("From {price} :-{").contains("curly"));
        assert!(cause("From\u{1f}{price}").contains("U+001F"));
        let counted = ["{count} product", "{count} products"].map(str::to_owned);
        assert_eq!(Wording::parse_form(&counted, " One  item ").unwrap(), "One item");
    }

    #[test]
    fn a_place_is_found_again_by_its_key() {
        for place in [
            Place::About,
            Place::OpeningHours,
            Place::Page("a"),
            Place::Category("A > B"),
            Place::Label("page:x"),
        ] {
            assert_eq!(Place::of_key(&place.key()), Some(place));
        }
        assert_eq!(Place::of_key("other"), None);
    }

    #[test]
    fn the_first_language_is_not_also_a_further_one() {
        let form = LanguagesForm {
            first: "de".into(),
            further: ["fr", "DE", "en", "fr"].map(String::from).into(),
        };
        assert_eq!(format!("{:?}", form.parse().unwrap().further), "[en, fr]");
    }
}
