//! What a route file starts with. The server's names exist only outside the wasm, so a view that
//! uses one does not compile.

#[cfg(not(target_arch = "wasm32"))]
pub use kit::server::{Changes, IntoResponse, Json, Response, StatusCode};
pub use kit::{Validator, prelude::*};
#[cfg(not(target_arch = "wasm32"))]
pub use server::{
    Actor, Client, Db, accounts, catalogue, chat, inbox, organisations, people,
    rules::{Operation, Resource},
    tokens,
};
#[cfg(not(target_arch = "wasm32"))]
pub use {tower_sessions::Session, utoipa::ToSchema};

pub use crate::components::*;
pub(crate) use crate::routes::href;
#[cfg(not(target_arch = "wasm32"))]
pub use crate::{
    hooks::{Services, keep_for_good, keep_keys_secret, keep_secret, keeping_form, remember_guest},
    links::link_token,
};
