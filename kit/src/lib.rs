#![doc = include_str!("../README.md")]

mod browser;
mod error;
mod form;
#[doc(hidden)]
pub mod glue;
mod href;
mod live;
mod load;
mod navigation;
mod route;
#[cfg(not(target_arch = "wasm32"))]
pub mod server;
mod task;
mod url;
mod view;
mod wire;

pub use browser::{
    Goto, Trigger, before_showing, goto, hydrate, invalidate, invalidate_all, on_browser_error,
};
pub use error::{Error, Failure, PageError, Result, error, fail, redirect};
pub use form::{
    Action, FieldErrors, Form, FormState, FormValues, Input, Submission, TextArea, Validator,
    use_form,
};
pub use href::Href;
pub use kit_macros::{action, entries, guard, live, load, style};
pub use live::{Backoff, Live, LiveState, Rows, Socket};
pub use load::{Fetch, Fetched, LoadEvent, Parent, Personal, Streamed};
pub use navigation::{
    Arrival, Departure, after_navigate, before_navigate, page_state, push_state, replace_state,
    snapshot, view_transitions,
};
pub use route::{Route, Site, TrailingSlash};
pub use url::{Url, local_path};
pub use uuid::Uuid;
pub use view::{Data, NavigationProgress, Page, Title, afresh, page, reused};

/// What a route file usually needs, Leptos's own prelude included.
pub mod prelude {
    pub use leptos::prelude::*;
    pub use serde::{Deserialize, Serialize};

    #[cfg(not(target_arch = "wasm32"))]
    pub use crate::server::{Event, FormData};
    pub use crate::{
        Data, Failure, Form, Href, Input, LoadEvent, PageError, Parent, Result, Streamed, TextArea,
        Title, action, error, fail, guard, load, page, redirect, use_form,
    };
}

/// Declares the `routes` module that `kit_build::routes()` generated. It belongs in the crate's root.
#[macro_export]
macro_rules! routes {
    () => {
        /// The site map, generated from `src/routes`.
        pub mod routes {
            include!(concat!(env!("OUT_DIR"), "/routes.rs"));
        }
    };
}

/// The site's files, as an `io::Result` of [`Assets`](server::Assets): inside the binary if
/// `kit-bundle --binary` built it, and otherwise those of `cargo leptos`.
#[macro_export]
macro_rules! assets {
    () => {
        include!(concat!(env!("OUT_DIR"), "/assets.rs"))
    };
}
