//! The router in the browser. It compiles for the server too, where nothing calls it, so that views
//! need no conditions around `goto` or `invalidate`.

pub mod address;
pub mod dom;
mod executor;
pub mod history;
mod late;
mod links;
mod loading;
mod panic;
mod panicked;
mod preparing;
pub mod request;
mod router;
mod sent_form;
mod start;

#[cfg(target_arch = "wasm32")]
pub use address::resolve_against;
pub use dom::{focus_first, overwrite_field, rendered, reset_form};
pub use panic::on_browser_error;
pub use preparing::before_showing;
pub use router::{
    Goto, Observer, Trigger, after_action, allows_local_change, can_show, current_page,
    current_visit, goto, invalidate, invalidate_all, observe, show_error, stop_navigating,
};
pub use sent_form::SentForm;
pub use start::hydrate;
