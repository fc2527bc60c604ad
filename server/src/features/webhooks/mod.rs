//! Telling other systems what has happened, as the Standard Webhooks specification has it.
//!
//! `services::events` writes a delivery in the transaction that causes it. `lanes` takes them up, and `attempt` sends one.

mod attempt;
pub mod deliveries;
mod endpoints;
mod lanes;
mod signature;

pub(crate) use deliveries::discard_old;
pub use endpoints::{create, delete, get, list, update};
#[cfg(feature = "testing")]
pub(crate) use lanes::deliver_due;
pub(crate) use lanes::keep_delivering;
