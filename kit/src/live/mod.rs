//! Live stores: a load's data that stays current.
//!
//! The server only says that a revision is new. The browser then runs the load again as any
//! invalidation does, so data always comes past the hooks and the guards, and from any node.

mod backoff;
mod client;
mod follower;
mod guesses;
mod handle;
mod rows;
#[cfg(target_arch = "wasm32")]
mod rows_by_key;
mod socket;
mod store;

pub use backoff::Backoff;
pub use follower::LiveState;
pub use handle::Live;
pub use rows::Rows;
pub use socket::Socket;
