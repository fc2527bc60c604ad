//! The server's half: turns the route table into an axum service.
//!
//! A request goes through `dispatch`, then the app's hooks, then `resolve`, which runs the guards
//! and then the action, the loads or the endpoint.

mod actions;
mod app;
mod assets;
mod body;
mod call;
mod cookies;
mod cross_site;
mod dispatch;
mod document;
mod endpoint;
mod errors;
mod event;
mod form;
mod guards;
pub(crate) mod handler;
mod hooks;
mod in_process;
mod incoming;
mod lines;
mod loads;
mod negotiation;
mod pages;
mod prerender;
mod report;
mod resolve;
mod shell;
mod upload;
mod watch;

pub(crate) use actions::submit;
pub use app::App;
pub use assets::Assets;
pub use axum::{
    Json,
    http::StatusCode,
    response::{IntoResponse, Response},
};
pub use cookie::Cookie;
pub use event::{Event, RequestKind, event};
pub use form::{FormData, UploadedFile};
pub use hooks::Next;
#[doc(hidden)]
pub use in_process::InProcess;
pub use leptos::server_fn::axum::server_fn_paths as server_functions;
pub use negotiation::{accepts_encoding, has_copy};
pub use pages::NOTICE_COOKIE;
pub(crate) use pages::navigate;
pub use tower_http::cors::CorsLayer;
pub use upload::{FileStream, FileStreams};
pub use watch::is_watching;
