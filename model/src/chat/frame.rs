//! The JSON frames of `/api/v1/live`.

use serde::{Deserialize, Serialize};

use super::{Message, MessageForm};
use crate::{ConversationId, UserId, inbox::Question};

/// From a client. Its ids are strings, so that a wrong one can still be answered by `client_id`.
#[derive(Debug, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Incoming {
    Send {
        #[serde(default)]
        conversation: String,
        #[serde(flatten)]
        message: MessageForm,
    },
    Typing {
        conversation: ConversationId,
    },
    /// A page cannot send a WebSocket's own ping.
    Ping,
}

/// To a client.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Outgoing {
    /// Everything that is committed from now on will be sent.
    Ready {
        unread: i64,
    },
    Message(Box<Message>),
    /// It was edited, deleted, pinned or unpinned.
    MessageChanged(Box<Message>),
    /// The user has read a conversation up to `seq`, perhaps on another device.
    Read {
        conversation: ConversationId,
        seq: i64,
    },
    /// The other person has read up to `seq`.
    Seen {
        conversation: ConversationId,
        seq: i64,
    },
    Typing {
        conversation: ConversationId,
        user: UserId,
        name: String,
    },
    Presence {
        user: UserId,
        online: bool,
    },
    /// Something about it other than its messages, such as whether the user is a member.
    ConversationChanged {
        conversation: ConversationId,
    },
    /// For those who answer questions: anything about one, its notes too. It is null once it has been deleted.
    QuestionChanged {
        conversation: ConversationId,
        question: Option<Box<Question>>,
    },
    Pong,
    /// A `send` is committed.
    Ack {
        conversation: ConversationId,
        client_id: String,
        seq: i64,
    },
    Error {
        client_id: Option<String>,
        /// What the same request would have got over HTTP.
        status: u16,
        cause: String,
    },
}
