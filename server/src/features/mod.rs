//! What joins several subjects. No subject knows of these.

pub mod access;
pub mod certificate;
pub(crate) mod delete_account;
pub(crate) mod export_data;
pub mod import;
pub mod inbox;
pub(crate) mod letters;
pub mod organisations;
pub mod picture_batches;
pub mod review;
pub(crate) mod setup;
pub mod translating;
pub mod webhooks;
