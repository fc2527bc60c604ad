//! Speaks to a browser's push service. Users choose its address, so that must not lead to this network.

use std::{
    net::{IpAddr, SocketAddr},
    time::Duration,
};

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use ipnet::IpNet;
use reqwest::{Url, redirect::Policy};
use serde_json::json;
use time::OffsetDateTime;
use web_push_native::{
    Auth,
    p256::{
        PublicKey,
        ecdsa::{Signature, SigningKey, signature::Signer},
    },
};

use crate::{Db, Error, Result};

const TIMEOUT: Duration = Duration::from_secs(5);
const LONGEST_ENDPOINT: usize = 2048;
/// From IANA's registries of special addresses. Of IPv6, only 2000::/3 is considered at all.
const NOT_PUBLIC: &str = "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24
    192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3
    ::/3 4000::/2 8000::/1 2001::/23 2001:db8::/32 2002::/16 3fff::/20";

/// A push service that need not be public.
pub struct TestPushOrigin(pub Option<String>);

pub struct Address {
    pub endpoint: String,
    pub public_key: Vec<u8>,
    pub auth_secret: Vec<u8>,
}

#[derive(PartialEq, Eq)]
pub enum Delivery {
    Done,
    TryAgain,
    /// The subscription has ended.
    Gone,
}

/// The installation's VAPID key, as in RFC 8292.
pub struct VapidKey(SigningKey);

impl Address {
    /// `None` unless it looks public. Its name is looked up, and checked again, for each push.
    pub fn url(&self, db: &Db) -> Option<Url> {
        let url =
            Url::parse(&self.endpoint).ok().filter(|url| url.as_str().len() <= LONGEST_ENDPOINT)?;
        (looks_public(&url) || is_for_tests(db, &url)).then_some(url)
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
        let lookup = tokio::net::lookup_host(format!(
            "{host}:{}",
            url.port_or_known_default().unwrap_or(443)
        ));
        let Ok(Ok(addresses)) = tokio::time::timeout(TIMEOUT, lookup).await else {
            return Ok(Delivery::TryAgain);
        };
        let addresses: Vec<SocketAddr> = addresses.collect();
        if !is_for_tests(db, &url) && !addresses.iter().all(|address| is_public(address.ip())) {
            return Ok(Delivery::Gone);
        }
        // Pinned to what was checked, so that a second lookup cannot answer otherwise.
        let client = reqwest::Client::builder()
            .resolve_to_addrs(host, &addresses)
            .redirect(Policy::none())
            .no_proxy()
            .timeout(TIMEOUT);
        let request = client
            .build()
            .map_err(Error::internal)?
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
            Ok(429 | 500..) | Err(_) => Delivery::TryAgain,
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

fn is_for_tests(db: &Db, url: &Url) -> bool {
    db.part::<TestPushOrigin>().0.as_deref() == Some(&url.origin().ascii_serialization())
}

fn looks_public(url: &Url) -> bool {
    let host = url.host_str().unwrap_or_default().trim_matches(['[', ']', '.']);
    let is_local_name = !host.contains('.')
        || [".localhost", ".local", ".internal", ".lan", ".arpa"]
            .iter()
            .any(|ending| host.ends_with(ending));
    url.scheme() == "https"
        && url.username().is_empty()
        && host.parse().map_or(!is_local_name, is_public)
}

fn is_public(address: IpAddr) -> bool {
    NOT_PUBLIC
        .split_whitespace()
        .all(|network| network.parse::<IpNet>().is_ok_and(|network| !network.contains(&address)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_public_https_address_will_do() {
        let is_allowed =
            |host: &str| looks_public(&Url::parse(&format!("https://{host}/x")).unwrap());
        assert!(
            ["push.example.com", "93.184.216.34", "[2606:4700::1]"].into_iter().all(is_allowed)
        );
        for host in [
            "localhost",
            "a.localhost.",
            "db",
            "127.1",
            "0x7f000001",
            "10.0.0.1",
            "[::1]",
            "[::ffff:10.0.0.1]",
            "[fd00::1]",
            "me@example.com",
        ] {
            assert!(!is_allowed(host), "{host}");
        }
        assert!(!looks_public(&Url::parse("http://push.example.com").unwrap()));
    }
}
