//! The verbs and their SQL. Accounts know no product, and the catalogue knows no message.

pub(crate) mod accounts;
pub mod brand;
pub(crate) mod catalogue;
pub mod chat;
pub mod held_words;
pub mod languages;
pub(crate) mod people;
pub mod settings;
pub mod site;
