//! Showroom's types, validation and permissions. The browser and the server both use them, so a
//! field is checked by the same code while it is typed and when it arrives. There is no I/O here.

pub mod accounts;
pub mod audit;
pub mod brand;
pub mod catalogue;
pub mod chat;
pub mod crockford;
pub mod feed;
mod file_size;
pub mod health;
mod ids;
pub mod import;
pub mod inbox;
mod invalid;
pub mod languages;
pub mod organisations;
mod paged;
pub mod people;
pub mod rules;
pub mod site;
mod text;
pub mod webhooks;

pub use file_size::file_size;
pub use ids::{ConversationId, OrganisationId, ProductId, UserId};
pub use invalid::{FieldErrors, Invalid};
pub use paged::{Limit, Paged, cursor};
pub use text::{SearchText, file_name, glimpse, is_invisible, trim};

/// The most bytes that a picture or a file in the chat can have.
pub const LARGEST_FILE: usize = 20 * 1024 * 1024;

/// Seeded, so that a failure can be repeated.
#[cfg(test)]
fn property_test() -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { rng_seed, failure_persistence: None, ..Default::default() }
}
