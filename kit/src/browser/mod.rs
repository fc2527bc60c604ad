//! The router in the browser. It compiles for the server too, where nothing calls it, so that views
//! need no conditions around `goto` or `invalidate`.

mod address;
mod dom;
mod executor;
mod history;
mod late;
mod links;
mod loading;
mod panic;
mod panicked;
mod router;
mod sent_form;
mod start;

#[cfg(target_arch = "wasm32")]
pub use address::resolve_against;
pub use dom::{focus_first, overwrite_field, rendered, reset_form};
pub use panic::on_browser_error;
pub use router::{Goto, after_action, current_visit, goto, invalidate, invalidate_all, show_error};
pub use sent_form::SentForm;
pub use start::hydrate;
