use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::text::{self, checked_text};

checked_text!(
    /// Up to 200 characters on one line.
    DocumentTitle,
    |typed| text::line(typed, 200)
);

/// A file to download from a product's page, such as a data sheet. It is at `/api/v1/documents/{id}`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Document {
    pub id: Uuid,
    pub title: String,
    pub file_name: String,
    /// In bytes.
    pub size: i32,
}
