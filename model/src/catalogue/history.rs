use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use utoipa::ToSchema;

use super::Product;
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

/// A field's old and new value. Of long details, it holds the part that changed.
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
        let before = earlier.map(Self::fields).unwrap_or_default();
        let pairs = before.into_iter().zip(self.fields());
        let changed = pairs.filter(|((_, before), (_, after))| before != after);
        let differences = changed.map(|((_, before), (field, after))| {
            let (before, after) = match field {
                "details" => (excerpt(&before, &after), excerpt(&after, &before)),
                _ => (before, after),
            };
            Difference { field: field.to_owned(), before, after }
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
