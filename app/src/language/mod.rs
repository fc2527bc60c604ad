//! A page's language: keeping it in links, and getting its messages to the browser.

mod kits_messages;
mod links;
mod messages;

pub use kits_messages::from_kit;
pub(crate) use links::href;
pub use links::{LanguageField, in_page_language, keeping_language, with_language};
pub use messages::speak_in_browser;
#[cfg(not(target_arch = "wasm32"))]
pub use {
    links::{PARAMETER, keeping_language_in},
    messages::messages_url,
};
