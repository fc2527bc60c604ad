//! The settings of a site that gets its own certificate.

use std::net::SocketAddr;

use anyhow::{Result, ensure};
use server::certificate::{LETS_ENCRYPT, Names, Wanted};
use url::Url;

use super::{
    parse::{self, setting},
    raw::RawDomain,
};

pub const HTTPS_PORT: u16 = 443;
pub const HTTP_PORT: u16 = 80;

pub struct Domain {
    pub certificate: Wanted,
    /// `None` is the usual port on every address.
    pub https: Option<SocketAddr>,
    pub http: Option<SocketAddr>,
}

impl Domain {
    /// `plain` is `SHOWROOM_ADDR`. If that has one of the two ports, it says where that port is.
    pub fn check(raw: RawDomain, plain: SocketAddr) -> Result<Option<Self>> {
        let directory = setting("SHOWROOM_ACME_DIRECTORY", raw.acme_directory, parse::directory)?;
        let [https, http] = [
            ("SHOWROOM_HTTPS_ADDR", raw.https_addr, HTTPS_PORT),
            ("SHOWROOM_HTTP_ADDR", raw.http_addr, HTTP_PORT),
        ]
        .map(|(name, raw, port)| {
            anyhow::Ok(
                setting(name, raw, parse::address)?
                    .or(Some(plain).filter(|plain| plain.port() == port)),
            )
        });
        let (https, http) = (https?, http?);
        Ok(setting("SHOWROOM_DOMAIN", raw.domain, str::parse::<Names>)?.map(|names| Self {
            certificate: Wanted {
                names,
                directory: directory.unwrap_or_else(|| LETS_ENCRYPT.to_owned()),
            },
            https,
            http,
        }))
    }

    /// `given` may name another port, such as a firewall forwards.
    pub fn public_url(&self, given: Option<Url>) -> Result<Url> {
        let (name, port) =
            (self.certificate.names.first(), self.https.map_or(HTTPS_PORT, |https| https.port()));
        let url = given.map_or_else(|| Url::parse(&format!("https://{name}:{port}")), Ok)?;
        ensure!(
            url.scheme() == "https" && url.host_str() == Some(name),
            "SHOWROOM_PUBLIC_URL is not https://{name}, which SHOWROOM_DOMAIN serves; remove one of them"
        );
        Ok(url)
    }

    pub fn has_taken(&self, plain: SocketAddr) -> bool {
        plain.port() != 0 && [self.https, self.http].contains(&Some(plain))
    }
}
