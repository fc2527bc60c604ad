//! What a load can ask for, on either side, and the record of what it did ask for.

mod event;
mod fetch;
mod parent;
mod personal;
mod streamed;
mod uses;

pub use event::{LoadEvent, Loaded, Pending};
pub use fetch::{Caller, Fetch, Fetched, Transport};
pub use parent::{Layout, Parent, Provides};
pub use personal::Personal;
pub use streamed::{LateValues, Streamed};
pub use uses::{Invalidation, Uses};
