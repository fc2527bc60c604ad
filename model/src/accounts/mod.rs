//! People and what they sign in with.

mod email;
mod forms;
mod password;
mod user;

pub use email::Email;
pub use forms::{LogInForm, NewAccount, SignUpForm};
pub use password::Password;
pub use user::{DisplayName, Person, User};
