//! Rate limits. Each allows a burst, and then a steady pace.
//!
//! Those that guard secrets and email are kept in Postgres, so that every node shares them. Those that
//! only guard capacity are asked too often for that, and each node keeps its own.

mod local;
mod shared;

pub use local::admit_to_api;
pub(crate) use local::{LocalLimits, Pace};
pub(crate) use shared::{Throttle, refund, spend};
