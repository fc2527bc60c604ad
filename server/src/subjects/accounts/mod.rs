//! What people do with their own accounts, and how a request proves whose it is.

mod change_password;
mod email;
mod identity;
mod log_in;
pub(crate) mod password;
mod picture;
mod profile;
mod provider;
mod provider_identity;
mod reauthenticate;
mod recovery_codes;
pub(crate) mod session;
mod session_list;
mod session_lookup;
mod session_store;
pub(crate) mod sign_up;
pub mod tokens;
pub(crate) mod two_step;

pub use change_password::{change_password, check_reset_link, request_reset, reset_password};
pub use email::{address_to_confirm, confirm_email, request_email_change, resend_confirmation};
pub use identity::{Unread, me, session_actor, session_viewer, token_actor};
pub(crate) use identity::{stand_in, user};
pub use log_in::{LogIn, finish_log_in, log_in};
pub use picture::{picture, remove_picture, set_picture};
pub use profile::{profile, rename};
pub use provider::{Callback, Provider};
pub(crate) use reauthenticate::reauthenticate;
pub use session::log_out;
pub use session_list::{end_other_sessions, end_session, sessions};
pub(crate) use session_lookup::SessionLookups;
pub use session_store::SessionStore;
pub use sign_up::sign_up;
pub use two_step::{
    begin_two_step, confirm_two_step, renew_recovery_codes, require_two_step_done, security,
    turn_off_two_step,
};
