//! What the chat, a customer's question and the inbox all show a conversation with.

pub mod body_field;
pub mod contents;
#[cfg(not(target_arch = "wasm32"))]
pub mod posted;
pub mod reply_form;
pub mod scroll;
pub mod transcript;
pub mod typing;
