//! Email. A verb queues a letter in its own transaction, and a job sends it, with retries.

mod imap;
mod letter;
mod outbox;
mod smtp;
mod thread;
mod transport;

pub use imap::Imap;
pub(crate) use imap::Mailbox;
pub(crate) use letter::{Call, Change, Letter, Trouble};
pub use outbox::{Backlog, backlog};
pub(crate) use outbox::{Due, Outcome, due_in, queue};
pub use smtp::Smtp;
pub use thread::ReplyAddress;
pub(crate) use thread::{Thread, key_in_address, key_in_message_id};
pub(crate) use transport::{Email, Undelivered};
pub use transport::{LinkBuilder, Mailer, Page, Sender};
