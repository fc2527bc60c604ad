//! What a provider says of its user. Providers differ in where and how they vouch for an address.

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use model::accounts::{DisplayName, Email};
use openidconnect::core::{CoreIdToken, CoreIdTokenClaims, CoreUserInfoClaims};
use serde_json::Value;

const GOOGLE: &str = "https://accounts.google.com";
const GOOGLES_OWN_DOMAINS: [&str; 2] = ["@gmail.com", "@googlemail.com"];

pub(super) struct Claims {
    pub subject: String,
    pub email: Option<Email>,
    /// Whether the address is this user's today. `None` if the provider has not said.
    pub is_vouched_for: Option<bool>,
    pub name: Option<DisplayName>,
}

impl Claims {
    /// `verified` must be `token`'s own.
    pub fn of(token: &CoreIdToken, verified: &CoreIdTokenClaims) -> Self {
        let payload =
            token.to_string().split('.').nth(1).map(|part| BASE64_URL_SAFE_NO_PAD.decode(part));
        let json = payload.and_then(Result::ok).and_then(|json| serde_json::from_slice(&json).ok());
        let email = verified.email().and_then(|email| email.parse().ok());
        Self {
            subject: verified.subject().to_string(),
            is_vouched_for: email.as_ref().and_then(|email| {
                vouches(&json.unwrap_or_default(), verified.email_verified(), email)
            }),
            email,
            name: verified.name().and_then(|name| name.get(None)?.parse().ok()),
        }
    }

    /// For a provider that keeps the address, or only its verdict on it, out of the ID token.
    pub fn complete(&mut self, info: &CoreUserInfoClaims) {
        if let Some(email) = info.email().and_then(|email| email.parse().ok()) {
            (self.email, self.is_vouched_for) = (Some(email), info.email_verified());
        }
        self.name = self.name.take().or_else(|| info.name()?.get(None)?.parse().ok());
    }
}

fn vouches(token: &Value, is_verified: Option<bool>, email: &Email) -> Option<bool> {
    // Google checked any other address once, and it may have changed hands since. `hd` names a company that it hosts.
    if token["iss"] == GOOGLE {
        let is_googles = GOOGLES_OWN_DOMAINS.iter().any(|domain| email.key().ends_with(domain));
        return Some(is_verified == Some(true) && (is_googles || token["hd"].is_string()));
    }
    // Entra ID's word for it.
    is_verified.or(match &token["xms_edov"] {
        Value::Null => None,
        word => Some(word == true || word == "1" || word == "true" || word == "True"),
    })
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn google_vouches_only_for_the_mailboxes_that_it_hosts() {
        for (token, email, expected) in [
            (json!({"iss": GOOGLE}), "ada@Gmail.com", true),
            (json!({"iss": GOOGLE, "hd": "example.com"}), "ada@example.com", true),
            (json!({"iss": GOOGLE}), "ada@example.com", false),
            (json!({"iss": GOOGLE}), "ada@notgmail.com", false),
            (json!({"iss": "https://id.example.com"}), "ada@example.com", true),
        ] {
            assert_eq!(
                vouches(&token, Some(true), &email.parse().unwrap()),
                Some(expected),
                "{email}"
            );
        }
    }
}
