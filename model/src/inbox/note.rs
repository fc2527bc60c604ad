use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{UserId, accounts::Person};

/// What one of the team tells the others about a question. Its customer never learns of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Note {
    pub id: Uuid,
    /// Null for one that says an email has bounced.
    pub author: Option<Person>,
    pub body: String,
    pub mentions: Vec<UserId>,
    #[serde(with = "time::serde::rfc3339")]
    pub written_at: OffsetDateTime,
}

#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
pub struct NoteForm {
    /// 1 to 10,000 characters. `@` and a colleague's name, or first name, mentions them.
    #[serde(default)]
    #[schema(required)]
    pub body: String,
}
