//! Who may do what. Everything is denied unless [`table`] allows it.

mod actor;
mod explain;
mod journal;
mod table;
mod transaction;

pub use actor::{Actor, Credential, Guest, Identity, Preview, Trade};
pub use explain::{actions, in_words};
pub(crate) use journal::Journal;
pub use table::{Operation, Resource};
pub(crate) use transaction::{BEGIN_AS_SYSTEM, confirm, hold, lock};
