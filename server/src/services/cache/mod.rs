//! What a node keeps of the public pages, and how it knows when that is out of date.

mod edition;
mod memo;
mod sightings;

pub use edition::Edition;
pub(crate) use edition::Editions;
pub(crate) use memo::OVERHEAD;
pub use memo::{Memo, Weight};
