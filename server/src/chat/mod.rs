//! One-to-one conversations. Every query runs as the actor, under row-level security.

mod history;
mod inbox;
mod live;
mod open;
mod people;
mod read;
mod send;

pub(crate) use history::relayed_message;
pub use history::{Window, history};
pub use inbox::{conversation, inbox, unread_count};
pub use live::{answer, subscribe};
pub use open::open;
pub use people::find_people;
pub use read::mark_read;
pub use send::{send, send_from_page};

const NO_SUCH_CONVERSATION: crate::Error = crate::Error::NotFound("conversation");
