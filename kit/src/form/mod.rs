//! Forms that work as plain HTML, and submit in place once the wasm is there.

mod action;
mod component;
mod controls;
mod state;
mod submit;
mod validate;
mod values;

pub use action::Action;
pub use component::Form;
pub use controls::{Input, TextArea};
pub use state::{FormState, use_form};
pub use submit::Submission;
pub use validate::Validator;
pub use values::{FieldErrors, FormValues};
