//! The ways into an account, as its owner sees them.

use locale::mark;
use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use uuid::Uuid;

use crate::text::{self, checked_text};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Security {
    pub has_password: bool,
    /// `None` while two-step login is off.
    pub recovery_codes_left: Option<i64>,
    pub enrolment: Option<Enrolment>,
}

/// What an authenticator app needs, between starting to turn two-step login on and the first code.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Enrolment {
    pub key: String,
    pub qr_svg: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SessionInfo {
    pub id: Uuid,
    pub browser: String,
    pub address: String,
    #[serde(with = "time::serde::rfc3339")]
    pub last_used_at: OffsetDateTime,
    pub is_current: bool,
}

checked_text!(
    /// What a token is for: 1 to 100 characters.
    TokenName,
    |typed| text::required(text::line(typed, 100)?, mark!("Say what the token is for."))
);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TokenInfo {
    pub id: Uuid,
    pub name: String,
    /// The address of the user or service account that it acts as.
    pub owner: String,
    pub scopes: Vec<String>,
    #[serde(with = "time::serde::rfc3339")]
    pub expires_at: OffsetDateTime,
}
