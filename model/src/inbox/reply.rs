use locale::mark;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{FieldErrors, chat::MessageBody, text};

/// An answer that the team gives often.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct SavedReply {
    pub id: Uuid,
    pub title: String,
    pub body: String,
}

#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
#[serde(default)]
pub struct SavedReplyForm {
    /// 1 to 100 characters.
    #[schema(required)]
    pub title: String,
    /// 1 to 10,000 characters.
    #[schema(required)]
    pub body: String,
}

impl SavedReplyForm {
    /// Its title and text.
    pub fn parse(&self) -> Result<(String, MessageBody), FieldErrors> {
        let mut errors = FieldErrors::default();
        let title = text::line(&self.title, 100)
            .and_then(|title| text::required(title, mark!("Enter a title.")));
        let (title, body) = (errors.check("title", title), errors.check("body", self.body.parse()));
        errors.finish(|| title.zip(body))
    }
}
