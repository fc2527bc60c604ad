//! Spreadsheets, shops' dialects, pictures and text: bytes in, values out.
//!
//! It knows no database, so it compiles alongside sqlx and is tested without Postgres.

pub mod album;
mod currency;
pub mod flags;
pub mod fold;
pub mod inflections;
pub mod mail;
pub mod markdown;
pub mod picture;
pub mod plurals;
pub mod products;
pub mod sheet;
pub mod syndication;
pub mod words;

pub use currency::currency;
