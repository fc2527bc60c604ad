//! Email. A verb queues a letter in its own transaction, and a job sends it, with retries.

mod letter;
mod outbox;
mod transport;

pub(crate) use letter::{Change, Letter};
pub(crate) use outbox::queue;
pub use outbox::{Backlog, backlog, send_next};
pub use transport::Page;
pub use transport::{LinkBuilder, Mailer, Sender, Smtp};
