//! The columns that hold a product's name or details in another language.

use locale::Language;
use model::{
    catalogue::{ATTRIBUTE_PREFIX, TranslatedField},
    import::ImportField,
};

use crate::sheet::{Cell, Row};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TranslationColumn {
    pub column: usize,
    pub language: Language,
    pub field: TranslatedField,
}

/// One field of one product in one language.
#[derive(Clone)]
pub struct Translated {
    pub language: Language,
    pub field: TranslatedField,
    pub cell: Cell,
    /// Where it stands in the file.
    pub row: u32,
    pub column: usize,
}

/// How a heading names its language.
#[derive(Clone, Copy)]
pub enum Suffix {
    /// `name:de`
    AfterColon,
    /// `description-de_DE-ecommerce`
    Locale,
}

impl TranslationColumn {
    /// The shop's channel comes before any other.
    pub fn find_all(header: &Row, suffix: Suffix) -> Vec<Self> {
        let found = (0..header.cells.len()).filter_map(|column| {
            let (field, tag) = split(header.text(column), suffix)?;
            Some(Self { column, language: tag.parse().ok()?, field })
        });
        let mut found = Vec::from_iter(found);
        found.sort_by_key(|each| !header.text(each.column).ends_with("-ecommerce"));
        found
    }

    pub fn is_like(self, other: Self) -> bool {
        (self.language, self.field) == (other.language, other.field)
    }

    pub fn read(self, row: &Row) -> Translated {
        let Self { column, language, field } = self;
        Translated {
            language,
            field,
            cell: row.cells.get(column).cloned().unwrap_or_default(),
            row: row.number,
            column,
        }
    }
}

pub fn import_field(field: TranslatedField) -> ImportField {
    match field {
        TranslatedField::Name => ImportField::Name,
        TranslatedField::Details => ImportField::Details,
    }
}

/// Whether it is written as a translation's, in a language that Showroom does not have.
pub fn is_of_unknown_language(heading: &str) -> bool {
    split(heading, Suffix::AfterColon).is_some_and(|(_, tag)| tag.parse::<Language>().is_err())
}

fn split(heading: &str, suffix: Suffix) -> Option<(TranslatedField, &str)> {
    let (word, tag) = match suffix {
        _ if heading.starts_with(ATTRIBUTE_PREFIX) => return None,
        Suffix::AfterColon => heading.split_once([':', '：'])?,
        Suffix::Locale => heading.split_once('-')?,
    };
    let field = match &*word.trim().to_lowercase() {
        "name" | "title" => TranslatedField::Name,
        "details" | "description" => TranslatedField::Details,
        _ => return None,
    };
    let tag = tag.trim();
    let is_tag = tag.split(['-', '_']).next().is_some_and(|start| start.len() == 2);
    is_tag.then_some((field, tag))
}
