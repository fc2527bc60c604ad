//! Who may do what. Everything is denied unless [`table`] allows it.

mod actor;
mod table;
mod transaction;

pub use actor::{Actor, Credential, Guest, Identity};
pub use table::{Operation, Resource};
pub(crate) use transaction::{BEGIN_AS_SYSTEM, confirm, hold, lock};
