//! Email. A verb queues a letter in its own transaction, and a job sends it, with retries.

mod letter;
mod outbox;
mod smtp;
mod transport;

pub(crate) use letter::{Change, Letter, Trouble};
pub use outbox::{Backlog, backlog};
pub(crate) use outbox::{Due, Outcome, due_in, queue};
pub use smtp::Smtp;
pub(crate) use transport::{Email, Undelivered};
pub use transport::{LinkBuilder, Mailer, Page, Sender};
