//! Trade customers. What an organisation is shown, and pays, is the catalogue's to say.
//!
//! Whatever changes who is in one takes the lock of its row first.

pub mod invitations;
pub mod members;
pub mod own;
mod preview;
mod price_list;
pub mod range;
mod register;
mod standing;

pub use preview::{stop_viewing, view_as};
pub use price_list::price_list;
pub(crate) use register::Existence;
pub use register::{create, delete, exist, find, get, list, named, rename};
pub use standing::{Powers, powers};

const NO_SUCH_ORGANISATION: crate::Error = crate::Error::NotFound("organisation");
