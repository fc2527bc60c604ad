use locale::mark;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::{
    UserId,
    rules::Permissions,
    text::{self, checked_text},
};

checked_text!(
    /// What others see someone as: 1 to 100 characters.
    DisplayName,
    |typed| text::required(text::line(typed, 100)?, mark!("Enter a name."))
);

/// Someone's own view of their account.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct User {
    pub id: UserId,
    pub name: String,
    pub email: String,
    pub role: String,
    pub permissions: Permissions,
}

/// What anyone else sees of them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Person {
    pub id: UserId,
    pub name: String,
    pub staff: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub picture: Option<Uuid>,
}

/// What the account's settings page shows.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Profile {
    pub name: String,
    pub email: String,
    pub role: String,
    pub picture: Option<Uuid>,
    pub is_verified: bool,
    pub has_password: bool,
}

impl Person {
    pub fn shown_name(&self) -> String {
        shown_name(&self.name).to_owned()
    }
}

/// Those who have no name are stored under an English one.
pub fn shown_name(stored: &str) -> &str {
    match stored {
        "Deleted user" => locale::t!("Deleted user"),
        "Guest" => locale::t!("Guest"),
        name => name,
    }
}
