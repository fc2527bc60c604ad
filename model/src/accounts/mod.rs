//! People and what they sign in with.

mod access;
mod email;
mod forms;
mod link_life;
mod password;
mod user;

pub use access::{Enrolment, Security, SessionInfo, TokenInfo, TokenName};
pub use email::Email;
pub use forms::{EmailForm, LogInForm, NewAccount, NewPasswordForm, SignUpForm};
pub use link_life::LinkLife;
pub use password::Password;
pub use user::{DisplayName, Person, Profile, User, shown_name};
