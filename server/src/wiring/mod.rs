//! Opening an installation, running a node and its jobs, backups and test data. It knows everything.

pub mod backup;
mod bulk;
mod currency;
pub mod doctor;
pub mod jobs;
mod migrate;
pub(crate) mod moving;
pub(crate) mod node;
pub(crate) mod open;
pub(crate) mod open_error;
mod pooler;
mod privileges;
pub mod seed;
#[cfg(feature = "testing")]
pub mod testing;
pub(crate) mod vitals;
