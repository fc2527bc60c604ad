//! Who may do what. Everything is denied unless [`table`] allows it.

mod actor;
mod table;

pub use actor::{Actor, Credential, Identity};
pub use table::{Operation, Resource};
