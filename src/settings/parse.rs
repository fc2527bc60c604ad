//! One function for each kind of setting. An error says what was expected.

use std::{
    fmt::Display,
    net::{IpAddr, SocketAddr, ToSocketAddrs},
    path::PathBuf,
    sync::Arc,
    time::Duration,
};

use anyhow::anyhow;
use ipnet::IpNet;
use server::db::{PgConnectOptions, PgSslMode};
use url::{Host, Url};

/// A blank setting is no setting.
pub fn setting<T, E: Display>(
    name: &str,
    raw: Option<String>,
    parse: impl FnOnce(&str) -> Result<T, E>,
) -> anyhow::Result<Option<T>> {
    text(raw)
        .as_deref()
        .map(parse)
        .transpose()
        .map_err(|cause| anyhow!("{name} is not valid: {cause}"))
}

pub fn text(raw: Option<String>) -> Option<String> {
    raw.map(|text| text.trim().to_owned()).filter(|text| !text.is_empty())
}

/// One of two words, of which the first means true.
pub fn either(yes: &'static str, no: &'static str) -> impl FnOnce(&str) -> Result<bool, String> {
    move |text| match text.to_ascii_lowercase() {
        word if word == yes || word == no => Ok(word == yes),
        _ => Err(format!("expected {yes} or {no}, not “{text}”")),
    }
}

pub fn count(text: &str) -> Result<usize, &'static str> {
    text.parse()
        .ok()
        .filter(|count| (1..=1_000_000).contains(count))
        .ok_or("expected a number from 1 to 1000000")
}

/// `own_roots` is the PEM of `SHOWROOM_CA_FILE`, or empty.
pub fn database_url(text: &str, own_roots: Vec<u8>) -> Result<PgConnectOptions, String> {
    if !text.starts_with("postgres://") && !text.starts_with("postgresql://") {
        return Err("expected postgres://user:password@host/database".to_owned());
    }
    let options: PgConnectOptions = text.parse().map_err(|error| format!("{error}"))?;
    let in_url = Url::parse(text).ok().and_then(|url| {
        let is_roots = |name: &str| ["sslrootcert", "ssl-root-cert", "ssl-ca"].contains(&name);
        url.query_pairs()
            .filter(|(name, _)| is_roots(name))
            .last()
            .map(|(_, roots)| roots.into_owned())
    });
    // sqlx always has the system's roots, and takes libpq's word for them to be a file's name.
    Ok(match in_url.or_else(|| std::env::var("PGSSLROOTCERT").ok()).as_deref() {
        Some("system") => options.ssl_root_cert_from_pem(own_roots).ssl_mode(PgSslMode::VerifyFull),
        Some(_) => options,
        None => options.ssl_root_cert_from_pem(own_roots),
    })
}

pub fn directory(text: &str) -> Result<String, &'static str> {
    let url = issuer(text).map(|(url, _)| url);
    url.map_err(|_| "expected an https address, such as https://acme-staging-v02.api.letsencrypt.org/directory")
}

pub fn interval(text: &str) -> Result<Duration, String> {
    let within = Duration::from_secs(1)..=Duration::from_secs(366 * 24 * 60 * 60);
    // humantime reads `M` as months, but a capital `H` or `D` can mean only one thing.
    let interval = humantime::parse_duration(&text.replace('H', "h").replace('D', "d")).ok();
    interval.filter(|interval| within.contains(interval)).ok_or_else(|| {
        format!("expected a time from a second to a year, such as 6h or 7d, not “{text}”")
    })
}

pub fn address(text: &str) -> Result<SocketAddr, String> {
    let found = text.to_socket_addrs().ok().and_then(|found| found.min_by_key(SocketAddr::is_ipv6));
    found.ok_or_else(|| format!("expected a host and a port such as 127.0.0.1:3000, not “{text}”"))
}

pub fn public_url(text: &str) -> Result<Url, &'static str> {
    let is_origin = |url: &Url| {
        matches!(url.scheme(), "http" | "https")
            && url.as_str() == format!("{}/", url.origin().ascii_serialization())
    };
    Url::parse(text)
        .ok()
        .filter(is_origin)
        .ok_or("expected an address with no path, such as https://shop.example.com")
}

/// The text is kept as it is, because a provider compares it letter by letter. Gives its host too.
pub fn issuer(text: &str) -> Result<(String, String), &'static str> {
    let url = Url::parse(text).ok().filter(|url| match (url.scheme(), url.host()) {
        ("https", Some(_)) | ("http", Some(Host::Domain("localhost"))) => true,
        ("http", Some(Host::Ipv4(address))) => address.is_loopback(),
        _ => false,
    });
    let host = url
        .as_ref()
        .and_then(Url::host_str)
        .ok_or("expected an https address, such as https://accounts.google.com")?;
    Ok((text.to_owned(), host.to_owned()))
}

pub fn networks(text: &str) -> Result<Arc<[IpNet]>, String> {
    let each = text.split([',', ' ']).filter(|network| !network.is_empty()).map(|network| {
        let parsed = network.parse().or_else(|_| network.parse::<IpAddr>().map(IpNet::from));
        parsed.map_err(|_| {
            format!(
                "expected an address or a network such as 127.0.0.1 or 127.0.0.0/8, not “{network}”"
            )
        })
    });
    each.collect()
}

/// No shell has expanded a `~` in `.env`.
pub fn folder(text: &str) -> Result<PathBuf, &'static str> {
    match text.strip_prefix("~/") {
        Some(rest) => {
            dirs::home_dir().map(|home| home.join(rest)).ok_or("this user has no home folder for ~")
        }
        None => Ok(text.into()),
    }
}
