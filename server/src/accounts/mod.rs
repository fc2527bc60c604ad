//! Users, and the sessions and tokens that prove who a request is from.

mod identity;
mod log_in;
mod password;
mod session;
mod session_store;
mod setup;
mod sign_up;
mod token;

pub(crate) use identity::confirm;
pub use identity::me;
pub use log_in::log_in;
#[cfg(feature = "testing")]
pub(crate) use session::begin as begin_session;
pub use session::{log_out, session_actor};
pub use session_store::SessionStore;
pub use setup::{check_setup_link, create_first_admin, setup_link};
pub use sign_up::{add_user, sign_up};
pub use token::{create_token, token_actor};
