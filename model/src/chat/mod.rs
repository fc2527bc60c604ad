//! Conversations, and the state that a client keeps of one.

mod conversation;
mod frame;
mod links;
mod message;
mod moderation;
mod news;
mod room;
mod timeline;

pub use conversation::{Conversation, ConversationKind, Presence, ReadMark};
pub use frame::{Incoming, Outgoing};
pub use links::{Span, destination, spans};
pub use message::{
    Attachment, Message, MessageBody, MessageForm, NewMessage, ProductMention, Quote,
};
pub use moderation::{Held, HeldWords, Report, ReportReason};
pub use news::{MustReload, News};
pub use room::{JoinKey, Member, PublicRoom, Room, RoomForm, RoomName, RoomRole};
pub use timeline::{PageRequest, Timeline};
