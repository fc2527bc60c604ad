//! The JSON frames of `/api/v1/live`.

use serde::{Deserialize, Serialize};

use super::{Message, MessageForm};
use crate::ConversationId;

/// From a client. Its fields are strings, so that a wrong one can still be answered by `client_id`.
#[derive(Debug, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Incoming {
    Send {
        #[serde(default)]
        conversation: String,
        #[serde(flatten)]
        message: MessageForm,
    },
}

/// To a client.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Outgoing {
    /// Everything that is committed from now on will be sent.
    Ready {
        unread: i64,
    },
    Message(Message),
    /// The user has read a conversation, perhaps on another device.
    Read {
        conversation: ConversationId,
    },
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
