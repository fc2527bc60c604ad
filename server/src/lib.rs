//! What Showroom does, with no HTTP and no Leptos in it.
//!
//! Each verb takes the [`Db`] and the [`Actor`], and reads as: may they, do it, record it. A
//! page's action and its JSON endpoint call the same verb, so each rule exists once.

pub mod accounts;
pub mod audit;
pub mod bus;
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
pub mod rules;
mod secret;
pub mod settings;
mod sheet;
#[cfg(feature = "testing")]
pub mod testing;
pub mod tokens;

pub use client::Client;
pub use db::Db;
pub use error::{Error, Result};
pub use picture::LARGEST_PICTURE;
pub use rules::Actor;
pub use secret::PlainToken;

/// Whether a verb made something, or found that an earlier call had.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stored<T> {
    pub value: T,
    pub is_new: bool,
}
