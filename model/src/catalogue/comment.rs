use locale::mark;
use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{
    FieldErrors,
    accounts::Person,
    text::{self, checked_text},
};

checked_text!(
    /// 1 to 500 characters.
    CommentBody,
    |typed| text::required(text::paragraphs(typed, 500)?, mark!("Write a comment first."))
);

/// A comment on a product. A deleted one stays, empty, for as long as it has replies.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Comment {
    pub id: Uuid,
    /// The comment that it answers.
    pub parent: Option<Uuid>,
    /// 0 for the start of a thread.
    pub depth: u32,
    pub author: Option<Person>,
    pub body: String,
    pub deleted: bool,
    #[serde(with = "time::serde::rfc3339")]
    pub created_at: OffsetDateTime,
    pub edited: bool,
    /// It waits for a moderator, and until then only its author sees it.
    pub held: bool,
    /// Whether the caller may edit it now.
    pub may_edit: bool,
    pub may_delete: bool,
}

#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
pub struct CommentForm {
    /// 1 to 500 characters.
    #[serde(default)]
    #[schema(required)]
    pub body: String,
    /// The id of the comment that a new one answers.
    pub parent: Option<String>,
}

impl CommentForm {
    pub fn parse_body(&self) -> Result<CommentBody, FieldErrors> {
        self.body.parse::<CommentBody>().map_err(|invalid| invalid.at("body"))
    }
}
