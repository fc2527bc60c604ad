//! A category is a path, such as `Lighting > Desk lamps`.

use locale::mark;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::Status;
use crate::text::{self, checked_text};

checked_text!(
    /// 1 to 200 characters on one line.
    Category,
    |typed| text::required(text::line(typed, Category::LONGEST)?, mark!("Enter a category."))
);

checked_text!(
    /// Up to 200 characters on one line.
    CategoryTitle,
    |typed| text::line(typed, 200)
);

checked_text!(
    /// Up to 5,000 characters of Markdown.
    CategoryDescription,
    |typed| text::document(typed, 5000)
);

impl Category {
    pub const LONGEST: usize = 200;
    /// What stands between the steps of a path.
    pub const STEP: &str = " > ";

    /// The paths from the top down to `path`, itself the last.
    pub fn lineage(path: &str) -> impl Iterator<Item = &str> {
        path.match_indices(Self::STEP).map(|(at, _)| &path[..at]).chain([path])
    }

    /// Holds every path below `path`, in the order of their bytes.
    pub fn paths_below(path: &str) -> std::ops::Range<String> {
        // `!` is the character after a space.
        format!("{path}{}", Self::STEP)..format!("{path} >!")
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

/// A category as customers see it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Section {
    /// As a product's `category` has it.
    pub path: String,
    pub title: String,
}

impl Section {
    /// A blank title is the path's last step.
    pub fn new(path: String, title: String) -> Self {
        let title = if title.is_empty() { Category::split(&path).1.to_owned() } else { title };
        Self { path, title }
    }
}

/// A category, with what staff have written of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = Category)]
pub struct CategoryDetails {
    /// The whole path.
    pub name: String,
    /// Absent unless it has one of its own.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub title: String,
    /// Markdown. Absent unless it has one.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub description: String,
}

/// An absent field is left alone. A new name or status takes in the categories below.
#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
pub struct CategoryForm {
    /// The whole path. One that is in use merges the two.
    pub name: Option<String>,
    /// Its place among those that share its parent, from 0.
    pub position: Option<u32>,
    /// For all of its products.
    pub status: Option<Status>,
    /// What customers see it as, up to 200 characters. Blank is the last step of its path.
    pub title: Option<String>,
    /// Up to 5,000 characters of Markdown, at the top of its page.
    pub description: Option<String>,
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
