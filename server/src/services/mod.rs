//! What every subject leans on. It knows no verb, and calls nothing above it.

pub mod audit;
pub(crate) mod bus;
pub mod cache;
pub(crate) mod events;
pub(crate) mod files;
pub mod limits;
pub(crate) mod link;
pub(crate) mod mail;
pub(crate) mod outbound;
pub mod rules;
