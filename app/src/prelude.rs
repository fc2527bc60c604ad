//! What a route file starts with. The server's names exist only outside the wasm, so a view that
//! uses one does not compile.

#[cfg(not(target_arch = "wasm32"))]
pub use kit::server::{Changes, IntoResponse, Json, Response, StatusCode};
pub use kit::{Validator, prelude::*};
pub use locale::{mark, plural, rich, t, translate};
#[cfg(not(target_arch = "wasm32"))]
pub use server::{
    Actor, Client, Db, accounts, catalogue, chat, inbox, organisations, people,
    rules::{Operation, Resource},
    tokens,
};
#[cfg(not(target_arch = "wasm32"))]
pub use {tower_sessions::Session, utoipa::ToSchema};

pub(crate) use crate::language::href;
pub use crate::{
    components::*,
    language::{LanguageField, from_kit, in_page_language},
};
#[cfg(not(target_arch = "wasm32"))]
pub use crate::{
    hooks::{Services, keep_for_good, keep_keys_secret, keep_secret, keeping_form, remember_guest},
    language::keeping_language_in,
    links::link_token,
};
