//! Rate limits. Each allows a burst, and then a steady pace.
//!
//! Those that guard secrets and email are kept in Postgres, and are exact. Those that only guard
//! capacity are asked too often for that: each node counts for itself, and tells the others in batches.

mod local;
mod shared;

pub use local::admit_to_api;
pub(crate) use local::{Allowance, Limits, Pace};
pub(crate) use shared::{Throttle, refund, spend};
