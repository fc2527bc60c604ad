//! A category is a path, such as `Lighting > Desk lamps`.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::Status;
use crate::text::{self, checked_text};

checked_text!(
    /// 1 to 200 characters on one line.
    Category,
    |typed| text::required(text::line(typed, Category::LONGEST)?, "Enter a category.")
);

impl Category {
    pub const LONGEST: usize = 200;
    /// What stands between the steps of a path.
    pub const STEP: &str = " > ";

    /// The paths from the top down to `path`, itself the last.
    pub fn lineage(path: &str) -> impl Iterator<Item = &str> {
        path.match_indices(Self::STEP).map(|(at, _)| &path[..at]).chain([path])
    }

    /// The path above, which is blank at the top, and the last step.
    pub fn split(path: &str) -> (&str, &str) {
        match path.match_indices(Self::STEP).last() {
            Some((at, _)) => (&path[..at], &path[at + Self::STEP.len()..]),
            None => ("", path),
        }
    }
}

/// A category that is in use, with what is below it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Branch {
    pub path: String,
    /// Its place among those that share its parent, from 0.
    pub position: u32,
    pub products: i64,
    pub drafts: i64,
}

/// An absent field is left alone. Each change takes in the categories below.
#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
pub struct CategoryForm {
    /// The whole path. One that is in use merges the two.
    pub name: Option<String>,
    /// Its place among those that share its parent, from 0.
    pub position: Option<u32>,
    /// For all of its products.
    pub status: Option<Status>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_mark_with_spaces_round_it_divides_a_path() {
        let path = "Cables > Over >5m > Red";
        assert_eq!(Vec::from_iter(Category::lineage(path)), ["Cables", "Cables > Over >5m", path]);
        assert_eq!(Category::split(path), ("Cables > Over >5m", "Red"));
        assert_eq!(Category::split("Cables"), ("", "Cables"));
    }
}
