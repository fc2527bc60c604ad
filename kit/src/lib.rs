//! The SvelteKit way of building, for Leptos: a folder is a route, `load` fetches, actions take
//! forms, layouts nest, and errors stop at the nearest boundary.
//!
//! There are no features to choose. Compiled for `wasm32` this crate is the browser's half, and
//! compiled for anything else it is the server's. `docs/kit-guide.md` starts from an empty folder,
//! and `docs/kit.md` is the reference.

mod browser;
mod calls;
mod error;
mod form;
#[doc(hidden)]
pub mod glue;
mod href;
mod load;
mod route;
#[cfg(not(target_arch = "wasm32"))]
pub mod server;
mod task;
mod url;
mod view;
mod wire;

pub use browser::{Goto, goto, hydrate, invalidate, invalidate_all, on_browser_error};
pub use error::{Error, Failure, PageError, Result, error, fail, redirect};
pub use form::{
    Action, FieldErrors, Form, FormState, FormValues, Input, Submission, TextArea, Validator,
    use_form,
};
pub use href::Href;
pub use kit_macros::{action, guard, load};
pub use load::{Fetch, Fetched, LoadEvent, Parent, Streamed};
pub use route::{Route, Site, TrailingSlash};
pub use url::{Url, local_path};
pub use uuid::Uuid;
pub use view::{Data, NavigationProgress, Page, Title, afresh, page};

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
