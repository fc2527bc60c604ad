use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use uuid::Uuid;

use crate::{
    ConversationId, FieldErrors, Invalid, UserId,
    accounts::Person,
    text::{self, checked_text},
};

checked_text!(
    /// 1 to 10,000 characters.
    MessageBody,
    |typed| text::required(text::paragraphs(typed, 10_000)?, "Write a message first.")
);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Message {
    pub conversation: ConversationId,
    /// Its place in the conversation: 1, 2, 3… with no gaps.
    pub seq: i64,
    /// The conversation's `rev` when this message last changed.
    pub rev: i64,
    pub sender: UserId,
    pub client_id: Uuid,
    pub body: String,
    #[serde(with = "time::serde::rfc3339")]
    pub sent_at: OffsetDateTime,
    #[serde(with = "time::serde::rfc3339::option")]
    pub edited_at: Option<OffsetDateTime>,
    pub deleted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum ConversationKind {
    Direct,
}

/// A conversation as one of its members sees it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Conversation {
    pub id: ConversationId,
    pub kind: ConversationKind,
    pub with: Person,
    pub unread: i64,
    pub last_message: Option<Message>,
    /// Rises by one with each change to its messages.
    pub rev: i64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(default)]
pub struct MessageForm {
    pub client_id: String,
    pub body: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewMessage {
    /// Chosen by the sender, so that a retry can be told from a second message.
    pub client_id: Uuid,
    pub body: MessageBody,
}

impl MessageForm {
    pub fn parse(&self) -> Result<NewMessage, FieldErrors> {
        let mut errors = FieldErrors::default();
        let client_id =
            self.client_id.parse().map_err(|_| Invalid::new("The client_id must be a UUID."));
        let client_id = errors.check("client_id", client_id);
        let body = errors.check("body", self.body.parse());
        errors.finish(|| Some(NewMessage { client_id: client_id?, body: body? }))
    }
}

#[derive(Serialize, Deserialize, utoipa::ToSchema)]
pub struct ReadMark {
    pub seq: i64,
}
