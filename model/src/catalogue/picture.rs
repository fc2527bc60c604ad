use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use crate::text::{self, checked_text};

checked_text!(
    /// What a picture shows, for those who cannot see it: up to 300 characters.
    AltText,
    |typed| text::line(typed, 300)
);

/// A product's picture. Its files are at `/api/v1/pictures/{id}/{width}`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, ToSchema)]
pub struct Picture {
    pub id: Uuid,
    pub alt: String,
    /// Of the largest file, in pixels.
    pub width: u32,
    pub height: u32,
    /// There is a file for each, the narrowest first.
    pub widths: Vec<u32>,
}

/// Pictures that are added in the background: an import's links, or an upload's files.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct PictureBatch {
    pub id: Uuid,
    pub waiting: i64,
    pub added: i64,
    /// How many their products had already.
    pub known: i64,
    pub failed: i64,
    /// The first 1,000.
    pub failures: Vec<PictureFailure>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct PictureFailure {
    /// Null for a file that is named after no product.
    pub number: Option<String>,
    /// A URL, or a file's name.
    pub source: String,
    pub cause: String,
}

impl PictureBatch {
    pub fn total(&self) -> i64 {
        self.waiting + self.added + self.known + self.failed
    }

    /// Such as `3 added, 1 there already, 0 failed`.
    pub fn counts(&self) -> String {
        format!("{} added, {} there already, {} failed", self.added, self.known, self.failed)
    }
}
