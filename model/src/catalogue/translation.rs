//! A product's name and details in other languages.

use std::collections::BTreeMap;

use locale::{Language, t};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Product, loose::text};
use crate::{Invalid, text};

/// By the language's code.
pub type Translations = BTreeMap<String, Translation>;

/// Where one of the two is absent, customers get the product's own.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Translation {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// Markdown.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub details: String,
}

/// An absent field is left alone, and one that is null or blank is removed.
#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(default)]
pub struct TranslationForm {
    /// Up to 300 characters.
    #[serde(deserialize_with = "text")]
    pub name: Option<String>,
    /// Up to 32,000 characters of Markdown.
    #[serde(deserialize_with = "text")]
    pub details: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TranslatedField {
    Name,
    Details,
}

/// One field in one language. Blank text removes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TranslationChange {
    pub language: Language,
    pub field: TranslatedField,
    text: String,
}

impl TranslatedField {
    pub const ALL: [Self; 2] = [Self::Name, Self::Details];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Name => "name",
            Self::Details => "details",
        }
    }

    /// As a file's heading and the history name it: `name:de`.
    pub fn in_language(self, code: &str) -> String {
        format!("{}:{code}", self.as_str())
    }
}

impl Translation {
    pub fn get(&self, field: TranslatedField) -> &str {
        match field {
            TranslatedField::Name => &self.name,
            TranslatedField::Details => &self.details,
        }
    }
}

impl TranslationChange {
    /// What a workbook's cell holds, so that an export has it in one. Excel counts in UTF-16.
    const LONGEST_DETAILS: usize = 32_000;

    pub fn parse(language: Language, field: TranslatedField, typed: &str) -> Result<Self, Invalid> {
        let text = match field {
            TranslatedField::Name => text::line(typed, 300)?,
            TranslatedField::Details => text::document(typed, Self::LONGEST_DETAILS)?,
        };
        if text.encode_utf16().count() > Self::LONGEST_DETAILS {
            return Err(Invalid::new(t!(
                "This is too long, as each emoji counts as two characters."
            )));
        }
        Ok(Self { language, field, text })
    }

    /// `None` for a language removes both of its fields.
    pub(super) fn parse_all(
        forms: BTreeMap<String, Option<TranslationForm>>,
    ) -> Result<Vec<Self>, Invalid> {
        let mut changes = Vec::new();
        for (code, form) in forms {
            let language = crate::languages::language(&code)?;
            let typed =
                form.map_or([const { Some(String::new()) }; 2], |form| [form.name, form.details]);
            for (field, typed) in TranslatedField::ALL.into_iter().zip(typed) {
                let named = |cause| {
                    Invalid::new(format!("{}: {cause}", field.in_language(language.code())))
                };
                changes.extend(
                    typed
                        .map(|typed| Self::parse(language, field, &typed))
                        .transpose()
                        .map_err(named)?,
                );
            }
        }
        Ok(changes)
    }

    pub(super) fn apply(&self, translations: &mut Translations) {
        let code = self.language.code();
        let own = translations.entry(code.to_owned()).or_default();
        match self.field {
            TranslatedField::Name => own.name.clone_from(&self.text),
            TranslatedField::Details => own.details.clone_from(&self.text),
        }
        if *own == Translation::default() {
            translations.remove(code);
        }
    }
}

impl Product {
    /// Blank if it has none.
    pub fn translated(&self, code: &str, field: TranslatedField) -> &str {
        self.translations.get(code).map_or("", |translation| translation.get(field))
    }

    /// As a customer reads it, with no translations left beside.
    #[must_use]
    pub fn in_language(mut self, language: Option<Language>) -> Self {
        let mut all = std::mem::take(&mut self.translations);
        let own = language.and_then(|language| all.remove(language.code())).unwrap_or_default();
        let or = |translated: String, original| {
            if translated.is_empty() { original } else { translated }
        };
        Self { name: or(own.name, self.name), details: or(own.details, self.details), ..self }
    }
}
