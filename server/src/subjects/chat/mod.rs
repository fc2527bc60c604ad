//! Conversations between two people, rooms, and the messages of questions.
//!
//! Messages are read as the actor, under row-level security. What needs a room's other members runs as
//! the system, behind a [`seat::Seat`].

mod ask;
pub mod attachments;
mod bar;
pub mod blocks;
pub(crate) mod held;
mod history;
mod inbox;
mod live;
pub mod notify;
mod open;
mod people;
pub(crate) mod presence;
pub(crate) mod question;
mod queue;
mod read;
pub mod reports;
mod revise;
pub mod rooms;
mod search;
pub(crate) mod seat;
mod send;

pub use ask::ask_about;
pub(crate) use history::relayed_message;
pub use history::{Window, history, message, pins};
pub(crate) use inbox::describe;
pub use inbox::{
    Preferences, conversation, inbox, set_preferences, unread_apart_from, unread_count,
};
pub use live::{answer, subscribe};
pub use open::open;
pub use people::find_people;
pub(crate) use queue::Queue;
pub use read::mark_read;
pub(crate) use revise::settle_held;
pub use revise::{Revision, delete_message, revise};
pub use search::{Finding, search};
pub(crate) use send::{Sender, derived_id};
pub use send::{send, send_from_page};

const NO_SUCH_CONVERSATION: crate::Error = crate::Error::NotFound("conversation");
const NO_SUCH_MESSAGE: crate::Error = crate::Error::NotFound("message");
