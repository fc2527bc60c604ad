use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use utoipa::ToSchema;

use super::{Message, Room};
use crate::{ConversationId, accounts::Person};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum ConversationKind {
    Direct,
    Room,
    /// Between a customer and the company.
    Question,
}

/// A conversation as one of its members sees it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Conversation {
    pub id: ConversationId,
    pub kind: ConversationKind,
    /// Null for a room. For a question's customer it is the company, and for the team the customer.
    pub with: Option<Person>,
    pub room: Option<Room>,
    pub unread: i64,
    pub last_message: Option<Message>,
    /// Rises by one with each change to its messages.
    pub rev: i64,
    /// How far the caller has read.
    pub read_seq: i64,
    /// How far the other person has read. 0 in a room.
    pub seen_seq: i64,
    /// It sends no email or push.
    pub muted: bool,
    pub pinned: bool,
    /// Whether the caller has blocked the other person.
    pub blocked: bool,
    /// The other person's, if they have written to the caller.
    pub presence: Option<Presence>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Presence {
    pub online: bool,
    #[serde(with = "time::serde::rfc3339::option")]
    pub last_seen_at: Option<OffsetDateTime>,
}

#[derive(Serialize, Deserialize, ToSchema)]
pub struct ReadMark {
    pub seq: i64,
}

impl Conversation {
    /// The other person's name, or the room's.
    pub fn title(&self) -> &str {
        let room = self.room.as_ref().map_or("", |room| &room.name);
        self.with.as_ref().map_or(room, |person| crate::accounts::shown_name(&person.name))
    }
}
