//! Email about questions: answers to customers, calls to the team, and what comes back.

mod answers;
mod calls;
mod content;
pub(crate) mod mailbox;
mod receive;

pub(crate) use answers::Answers;
pub(crate) use calls::call;
pub(super) use calls::tell;
pub use receive::{Received, receive};
