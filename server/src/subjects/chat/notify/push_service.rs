//! Speaks to a browser's push service.

use std::time::Duration;

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use reqwest::Url;
use serde_json::json;
use time::OffsetDateTime;
use web_push_native::{
    Auth,
    p256::{
        PublicKey,
        ecdsa::{Signature, SigningKey, signature::Signer},
    },
};

use crate::{
    Db, Error, Result,
    services::outbound::{self, Failure},
};

const TIMEOUT: Duration = Duration::from_secs(5);

pub struct Address {
    pub endpoint: String,
    pub public_key: Vec<u8>,
    pub auth_secret: Vec<u8>,
}

#[derive(PartialEq, Eq)]
pub enum Delivery {
    Done,
    /// With the cause.
    TryAgain(String),
    /// The subscription has ended.
    Gone,
}

/// The installation's VAPID key, as in RFC 8292.
pub struct VapidKey(SigningKey);

impl Address {
    /// `None` unless it looks public. Its name is looked up, and checked again, for each push.
    pub fn url(&self, db: &Db) -> Option<Url> {
        outbound::url(db, &self.endpoint)
            .ok()
            .filter(|url| is_secure(url) || outbound::is_for_tests(db, url))
    }

    pub fn keys(&self) -> Option<(PublicKey, Auth)> {
        let secret: [u8; 16] = self.auth_secret[..].try_into().ok()?;
        Some((PublicKey::from_sec1_bytes(&self.public_key).ok()?, secret.into()))
    }

    /// `origin` tells the service whom to contact.
    pub async fn deliver(&self, db: &Db, origin: &str, payload: String) -> Result<Delivery> {
        let (Some(url), Some((public_key, secret))) = (self.url(db), self.keys()) else {
            return Ok(Delivery::Gone);
        };
        let host = url.host_str().unwrap_or_default();
        let client = match outbound::client_for(db, &url, TIMEOUT).await {
            Ok(client) => client,
            Err(Failure::Passing(cause)) => return Ok(Delivery::TryAgain(cause)),
            Err(Failure::Final(_)) => return Ok(Delivery::Gone),
        };
        let request = client
            .post(url.clone())
            .header("authorization", VapidKey::of(db).await?.authorization(&url, origin))
            .header("content-encoding", "aes128gcm")
            .header("ttl", "86400")
            .body(
                web_push_native::encrypt(payload.into(), &public_key, &secret)
                    .map_err(Error::internal)?,
            );
        Ok(match request.send().await.map(|answer| answer.status().as_u16()) {
            Ok(404 | 410) => Delivery::Gone,
            Ok(status @ (429 | 500..)) => Delivery::TryAgain(format!("{host} answered {status}.")),
            Err(error) => Delivery::TryAgain(format!("{host}: {}", Failure::from(error))),
            Ok(status) => {
                if status >= 300 {
                    tracing::warn!(status, host, "a push was refused");
                }
                Delivery::Done
            }
        })
    }
}

impl VapidKey {
    /// It is made when it is first needed.
    pub async fn of(db: &Db) -> Result<Self> {
        let mut key =
            sqlx::query_scalar!("select push_key from settings").fetch_one(&db.pool).await?;
        if key.is_none() {
            let mut fresh = crate::ground::secret::random::<32>()?;
            // So that it is below the curve's order.
            fresh[0] &= 0xfe;
            let stored = sqlx::query_scalar!(
                "update settings set push_key = coalesce(push_key, $1) returning push_key",
                &fresh[..]
            );
            key = stored.fetch_one(&db.pool).await?;
        }
        SigningKey::from_slice(&key.unwrap_or_default()).map(Self).map_err(Error::internal)
    }

    pub fn public_key(&self) -> String {
        BASE64_URL_SAFE_NO_PAD.encode(self.0.verifying_key().to_encoded_point(false))
    }

    fn authorization(&self, endpoint: &Url, contact: &str) -> String {
        let expiry = OffsetDateTime::now_utc().unix_timestamp() + 12 * 60 * 60;
        let parts = [
            json!({"typ": "JWT", "alg": "ES256"}),
            json!({"aud": endpoint.origin().ascii_serialization(), "exp": expiry, "sub": contact}),
        ];
        let signed = parts.map(|part| BASE64_URL_SAFE_NO_PAD.encode(part.to_string())).join(".");
        let signature: Signature = self.0.sign(signed.as_bytes());
        format!(
            "vapid t={signed}.{}, k={}",
            BASE64_URL_SAFE_NO_PAD.encode(signature.to_bytes()),
            self.public_key()
        )
    }
}

fn is_secure(url: &Url) -> bool {
    url.scheme() == "https" && url.username().is_empty()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_https_with_no_user_will_do() {
        let urls =
            ["https://push.example.com", "https://me@example.com", "http://push.example.com"];
        assert_eq!(urls.map(|url| is_secure(&Url::parse(url).unwrap())), [true, false, false]);
    }
}
