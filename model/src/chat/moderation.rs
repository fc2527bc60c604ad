use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use uuid::Uuid;

use super::Attachment;
use crate::{
    accounts::Person,
    text::{self, checked_text},
};

checked_text!(
    /// Up to 500 characters.
    ReportReason,
    |typed| text::paragraphs(typed, 500)
);

/// A message as it was when someone reported it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[schema(as = MessageReport)]
pub struct Report {
    pub id: Uuid,
    pub reporter: Person,
    pub reason: String,
    pub author: Person,
    pub body: String,
    pub attachment: Option<Attachment>,
    #[serde(with = "time::serde::rfc3339")]
    pub sent_at: OffsetDateTime,
}
