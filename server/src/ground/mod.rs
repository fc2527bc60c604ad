//! The pools and transactions, errors and secrets. It knows no product and no message.

pub(crate) mod client;
pub(crate) mod db;
pub(crate) mod error;
mod lease;
pub(crate) mod patterns;
pub mod private;
pub(crate) mod progress;
pub(crate) mod secret;
pub(crate) mod stored;
mod time_cursor;
pub(crate) mod trust;

pub(crate) use db::Tx;
pub(crate) use lease::Lease;
pub(crate) use time_cursor::TimeCursor;
