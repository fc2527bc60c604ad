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
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Picture {
    pub id: Uuid,
    pub alt: String,
    /// Of the largest file, in pixels.
    pub width: u32,
    pub height: u32,
    /// There is a file for each, the narrowest first.
    pub widths: Vec<u32>,
}
