use serde::{Deserialize, Serialize};

use crate::{
    UserId,
    rules::Permissions,
    text::{self, checked_text},
};

checked_text!(
    /// What others see someone as: 1 to 100 characters.
    DisplayName,
    |typed| text::required(text::line(typed, 100)?, "Enter a name.")
);

/// Someone's own view of their account.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct User {
    pub id: UserId,
    pub name: String,
    pub email: String,
    pub role: String,
    pub permissions: Permissions,
}

/// What anyone else sees of them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Person {
    pub id: UserId,
    pub name: String,
    pub staff: bool,
}
