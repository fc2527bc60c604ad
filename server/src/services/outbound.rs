//! Every request to an address that a user gave. None may lead to this network.

use std::{
    error::Error as _,
    net::{IpAddr, SocketAddr},
    time::Duration,
};

use ipnet::IpNet;
use locale::t;
use reqwest::{Client, Response, Url, header};
use tokio::time::{Instant, timeout};

use crate::{Db, ground::trust};

const LONGEST_URL: usize = 2048;
const MOST_REDIRECTS: usize = 5;
const TIME_TO_CONNECT: Duration = Duration::from_secs(10);
/// From IANA's registries of special addresses. Of IPv6, only 2000::/3 is considered at all.
const NOT_PUBLIC: &str = "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24
    192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3
    ::/3 4000::/2 8000::/1 2001::/23 2001:db8::/32 2002::/16 3fff::/20";

/// The origins that need not be public.
pub struct TestOrigins(pub Vec<String>);

/// Why a request came to nothing, in words for the person who gave its address.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    /// Another try may well succeed.
    #[error("{0}")]
    Passing(String),
    #[error("{0}")]
    Final(String),
}

/// An answer's body, as it arrives.
pub struct Download {
    response: Response,
    largest: usize,
    size: usize,
}

/// Refuses what is plainly not public. A name is looked up, and checked again, for each request.
pub fn url(db: &Db, typed: &str) -> Result<Url, Failure> {
    let url = Url::parse(typed).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
    match url {
        None => Err(Failure::Final(
            t!("This is not a web address that begins with https:// or http://.").to_owned(),
        )),
        Some(url) if url.as_str().len() > LONGEST_URL => {
            Err(Failure::Final(t!("A web address can be 2,048 characters long.").to_owned()))
        }
        Some(url) if looks_public(&url) || is_for_tests(db, &url) => Ok(url),
        Some(_) => Err(not_public()),
    }
}

pub fn is_for_tests(db: &Db, url: &Url) -> bool {
    db.part::<TestOrigins>().0.contains(&url.origin().ascii_serialization())
}

/// A client that reaches only the addresses that were checked for `url`, and follows no redirect.
pub async fn client_for(db: &Db, url: &Url, time: Duration) -> Result<Client, Failure> {
    let host = url.host_str().unwrap_or_default();
    let lookup =
        tokio::net::lookup_host(format!("{host}:{}", url.port_or_known_default().unwrap_or(443)));
    let Ok(Ok(addresses)) = timeout(time.min(TIME_TO_CONNECT), lookup).await else {
        return Err(Failure::Passing(format!("The name {host} could not be looked up.")));
    };
    let addresses: Vec<SocketAddr> = addresses.collect();
    if !is_for_tests(db, url) && !addresses.iter().all(|address| is_public(address.ip())) {
        return Err(not_public());
    }
    // Pinned, so that a second lookup cannot answer otherwise.
    let client = trust::http_client().resolve_to_addrs(host, &addresses).no_proxy();
    Ok(client.connect_timeout(TIME_TO_CONNECT).timeout(time).build()?)
}

/// `time` is for all of it, redirects and the body included.
pub async fn download(
    db: &Db,
    address: &str,
    accept: &str,
    largest: usize,
    time: Duration,
) -> Result<Download, Failure> {
    let (mut next, deadline) = (url(db, address)?, Instant::now() + time);
    for _ in 0..=MOST_REDIRECTS {
        let client =
            client_for(db, &next, deadline.saturating_duration_since(Instant::now())).await?;
        let response = client.get(next.clone()).header(header::ACCEPT, accept).send().await?;
        let (status, location) = (response.status(), response.headers().get(header::LOCATION));
        let location =
            location.and_then(|to| next.join(&String::from_utf8_lossy(to.as_bytes())).ok());
        let answered = format!("The host answered {status}.");
        next = match (status.as_u16(), location) {
            (200, _) if response.content_length() > Some(largest as u64) => {
                return Err(too_large(largest));
            }
            (200, _) => return Ok(Download { response, largest, size: 0 }),
            (301..=303 | 307 | 308, Some(location)) => url(db, location.as_str())?,
            (408 | 429 | 500.., _) => return Err(Failure::Passing(answered)),
            _ => return Err(Failure::Final(answered)),
        };
    }
    Err(Failure::Final(format!("It redirects more than {MOST_REDIRECTS} times.")))
}

impl Download {
    /// `None` at its end.
    pub async fn next(&mut self) -> Result<Option<Vec<u8>>, Failure> {
        let piece = self.response.chunk().await?;
        self.size += piece.as_ref().map_or(0, |piece| piece.len());
        if self.size > self.largest {
            Err(too_large(self.largest))
        } else {
            Ok(piece.map(Into::into))
        }
    }

    pub async fn whole(mut self) -> Result<Vec<u8>, Failure> {
        let mut bytes = Vec::new();
        while let Some(piece) = self.next().await? {
            bytes.extend(piece);
        }
        Ok(bytes)
    }
}

/// By its last source, which has the reason and not the address with its password.
impl From<reqwest::Error> for Failure {
    fn from(error: reqwest::Error) -> Self {
        if error.is_timeout() {
            return Self::Passing("The host took too long.".to_owned());
        }
        let reason = std::iter::successors(error.source(), |source| (*source).source()).last();
        let reason = reason.map(|reason| format!(": {reason}")).unwrap_or_default();
        Self::Passing(format!("The connection failed{reason}."))
    }
}

fn not_public() -> Failure {
    Failure::Final(t!("This leads to an address that is not public.").to_owned())
}

fn too_large(largest: usize) -> Failure {
    Failure::Final(format!("It is larger than {} MB.", largest / (1024 * 1024)))
}

fn looks_public(url: &Url) -> bool {
    let host = url.host_str().unwrap_or_default().trim_matches(['[', ']', '.']);
    let is_local_name = !host.contains('.')
        || [".localhost", ".local", ".internal", ".lan", ".arpa"]
            .iter()
            .any(|ending| host.ends_with(ending));
    host.parse().map_or(!is_local_name, is_public)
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
    fn only_a_public_address_will_do() {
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
        ] {
            assert!(!is_allowed(host), "{host}");
        }
    }
}
