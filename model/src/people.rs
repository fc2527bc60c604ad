//! Users and roles, as those who manage them see them.

use locale::{mark, t};
use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use uuid::Uuid;

use crate::{
    Invalid, UserId,
    rules::Permissions,
    text::{self, checked_text},
};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Member {
    pub id: UserId,
    pub name: String,
    /// `None` for a moderator, who may not see addresses.
    pub email: Option<String>,
    pub is_verified: bool,
    pub role: String,
    pub is_service: bool,
    pub has_two_step: bool,
    pub is_banned: bool,
    /// `None` once it has passed.
    #[serde(with = "time::serde::rfc3339::option")]
    pub suspended_until: Option<OffsetDateTime>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Invitation {
    pub id: Uuid,
    pub email: String,
    pub role: String,
}

checked_text!(
    /// 1 to 40 letters, digits, spaces and hyphens, in lower case.
    RoleName,
    |typed| {
        let name = text::required(text::line(typed, 40)?.to_lowercase(), mark!("Enter a name."))?;
        let is_plain = name.chars().all(|letter| letter.is_alphanumeric() || matches!(letter, ' ' | '-' | '_'));
        if is_plain { Ok(name) } else { Err(Invalid::new(t!("Use letters, digits, spaces and hyphens."))) }
    }
);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Role {
    pub name: String,
    pub permissions: Permissions,
    pub is_built_in: bool,
}
