//! Products.

mod browse;
mod maintain;
mod number_key;
mod row;
mod samples;

pub use browse::{Listing, Shelf, get, list};
pub use maintain::{create, delete, update};
pub(crate) use samples::add_samples;
