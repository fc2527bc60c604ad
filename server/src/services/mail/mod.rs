//! Email. A verb queues a letter in its own transaction, and a job sends it, with retries.

mod letter;
mod outbox;
mod transport;

pub(crate) use letter::{Change, Letter};
pub use outbox::{Backlog, backlog};
pub(crate) use outbox::{Due, queue};
pub(crate) use transport::Email;
pub use transport::Page;
pub use transport::{LinkBuilder, Mailer, Sender, Smtp};
