//! A question's email: answers to its customer, and what comes back.

mod answers;
mod content;
pub(crate) mod mailbox;
mod receive;
mod secrets;

pub(crate) use answers::Answers;
pub use receive::{Received, receive};
