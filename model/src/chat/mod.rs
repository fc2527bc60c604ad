//! Conversations, and the state that a client keeps of one.

mod frame;
mod message;
mod timeline;

pub use frame::{Incoming, Outgoing};
pub use message::{
    Conversation, ConversationKind, Message, MessageBody, MessageForm, NewMessage, ReadMark,
};
pub use timeline::Timeline;
