//! The server's half: turns the route table into an axum service.
//!
//! A request goes through `dispatch`, then the app's hooks, then `resolve`, which runs the guards
//! and then the action, the loads or the endpoint.

mod actions;
mod app;
mod assets;
pub(crate) mod blanks;
mod body;
mod call;
mod calls;
mod changes;
mod command;
mod cookies;
mod cross_site;
mod dispatch;
mod document;
mod endpoint;
mod errors;
mod event;
mod export;
mod form;
mod guards;
pub(crate) mod handler;
mod hooks;
mod in_process;
mod incoming;
mod kept;
mod lines;
mod live;
mod loads;
mod negotiation;
mod other_hosts;
mod pages;
pub(crate) mod parts;
mod prerender;
mod redirects;
mod report;
mod resolve;
mod reuse;
mod shell;
pub(crate) mod styles;
mod upload;
mod visitor;
mod watch;

pub use app::App;
pub use assets::Assets;
pub use axum::{
    Json,
    http::StatusCode,
    response::{IntoResponse, Response},
};
pub use changes::{Changes, Topic};
pub use cookie::Cookie;
pub use event::{Event, RequestKind, event};
pub use export::Export;
pub use form::{FormData, UploadedFile};
pub use hooks::Next;
#[doc(hidden)]
pub use in_process::InProcess;
pub use leptos::server_fn::axum::server_fn_paths as server_functions;
pub use negotiation::{accepts_encoding, has_copy};
pub use pages::NOTICE_COOKIE;
pub use reuse::ReusedHtml;
pub use tower_http::cors::CorsLayer;
pub use upload::{FileStream, FileStreams};
pub use visitor::{Answer, Visitor};
pub use watch::is_watching;

pub use crate::wire::LIVE_PATH;
