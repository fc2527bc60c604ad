//! What Showroom does, with no HTTP and no Leptos in it.
//!
//! Each verb takes the [`Db`] and the [`Actor`], and reads as: may they, do it, record it. A
//! page's action and its JSON endpoint call the same verb, so each rule exists once.

pub mod accounts;
pub mod audit;
pub mod backup;
pub mod brand;
pub mod bus;
pub mod cache;
pub mod catalogue;
pub mod chat;
mod client;
pub mod db;
mod error;
mod fold;
pub mod jobs;
pub mod limits;
pub mod mail;
pub mod people;
mod picture;
mod progress;
pub mod rules;
mod secret;
pub mod seed;
pub mod settings;
mod sheet;
#[cfg(feature = "testing")]
pub mod testing;
pub mod tokens;
mod vitals;

pub use client::Client;
pub use db::Db;
pub use error::{Error, Result};
pub use picture::LARGEST_PICTURE;
pub use progress::Progress;
pub use rules::Actor;
pub use secret::PlainToken;
pub use vitals::Vitals;

/// Whether a verb made something, or found that an earlier call had.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stored<T> {
    pub value: T,
    pub is_new: bool,
}
