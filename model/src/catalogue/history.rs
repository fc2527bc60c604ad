use std::{collections::BTreeSet, iter};

use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use utoipa::ToSchema;

use super::{ATTRIBUTE_PREFIX, Product, TranslatedField};
use crate::{ProductId, rules::named_enum};

/// How many unchanged characters stand on each side of a change in a long text.
const CONTEXT: usize = 40;
const LONGEST_EXCERPT: usize = 2000;

named_enum!(
    /// What gave a product a new version.
    ProductEvent, "event" {
        Created = "created": "Created",
        Changed = "changed": "Changed",
        Imported = "imported": "Imported",
        ImportUndone = "import_undone": "Import undone",
        Reverted = "reverted": "Reverted",
        Deleted = "deleted": "Moved to the bin",
        Restored = "restored": "Restored from the bin",
        PictureAdded = "picture_added": "Picture added",
        PictureChanged = "picture_changed": "Picture changed",
        PictureRemoved = "picture_removed": "Picture removed",
        DocumentAdded = "document_added": "Document added",
        DocumentRemoved = "document_removed": "Document removed",
    }
);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct HistoryEntry {
    pub version: i32,
    #[serde(with = "time::serde::rfc3339")]
    pub at: OffsetDateTime,
    /// A display name, or null for the command line.
    pub author: Option<String>,
    pub event: ProductEvent,
    pub differences: Vec<Difference>,
}

/// A field's old and new value, or that of an attribute, as `attr.Colour`. Of a long text, it holds the part that changed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Difference {
    pub field: String,
    pub before: String,
    pub after: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct BinnedProduct {
    pub id: ProductId,
    pub number: String,
    pub name: String,
    #[serde(with = "time::serde::rfc3339")]
    pub deleted_at: OffsetDateTime,
}

impl Product {
    /// How it differs from an earlier self or, if it is new, from nothing.
    pub fn differences_from(&self, earlier: Option<&Self>) -> Vec<Difference> {
        let before = earlier.into_iter().flat_map(Self::all_fields).map(|(_, value)| value);
        let fields = self.all_fields().zip(before.chain(iter::repeat(String::new())));
        let fields = fields.map(|((field, after), before)| (field.to_owned(), before, after));
        let names: BTreeSet<_> = earlier
            .into_iter()
            .chain([self])
            .flat_map(|product| product.attributes.keys())
            .collect();
        let attributes = names.into_iter().map(|name| {
            let [before, after] = [earlier, Some(self)]
                .map(|product| product.and_then(|product| product.attributes.get(name)));
            let field = format!("{ATTRIBUTE_PREFIX}{name}");
            (field, before.cloned().unwrap_or_default(), after.cloned().unwrap_or_default())
        });
        let codes = BTreeSet::from_iter(
            earlier.into_iter().chain([self]).flat_map(|product| product.translations.keys()),
        );
        let translations = codes.into_iter().flat_map(|code| {
            TranslatedField::ALL.map(|field| {
                let before = earlier.map_or("", |product| product.translated(code, field));
                (
                    field.in_language(code),
                    before.to_owned(),
                    self.translated(code, field).to_owned(),
                )
            })
        });
        let changed = fields
            .chain(attributes)
            .chain(translations)
            .filter(|(_, before, after)| before != after);
        let differences = changed.map(|(field, before, after)| {
            let is_long =
                field.starts_with("details") || before.len().max(after.len()) > LONGEST_EXCERPT;
            let (before, after) = match is_long {
                true => (excerpt(&before, &after), excerpt(&after, &before)),
                false => (before, after),
            };
            Difference { field, before, after }
        });
        differences.collect()
    }
}

/// The part of `text` that differs from `other`, with a little on each side.
fn excerpt(text: &str, other: &str) -> String {
    let is_same = |(own, others): &(char, char)| own == others;
    let length = text.chars().count();
    let same_start = text.chars().zip(other.chars()).take_while(is_same).count();
    let same_end = text.chars().rev().zip(other.chars().rev()).take_while(is_same).count();
    let start = same_start.saturating_sub(CONTEXT);
    let end = ((length - same_end).max(same_start) + CONTEXT).min(start + LONGEST_EXCERPT);
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    let part: String = text.chars().take(end).skip(start).collect();
    format!("{}{part}{}", dots(start > 0), dots(end < length))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_excerpt_holds_the_change_and_its_surroundings() {
        let text = |middle| format!("{0}{middle}{0}", "é".repeat(100));
        let around = "é".repeat(CONTEXT);
        assert_eq!(excerpt(&text("red"), &text("blue")), format!("…{around}red{around}…"));
        assert_eq!(excerpt("aa", "aaa"), "aa");
        assert_eq!(excerpt("", "new"), "");
    }
}
