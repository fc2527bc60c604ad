//! Flags, environment variables and `.env`, in that order of precedence.

use std::{
    fmt::Display,
    net::{Ipv4Addr, SocketAddr, ToSocketAddrs},
    path::PathBuf,
};

use anyhow::{Context, Result, anyhow};
use clap::Args;
use server::db::{self, PgConnectOptions};
use url::Url;

/// As typed. They are checked here and not by clap, which would print a URL with its password.
#[derive(Args)]
#[command(next_help_heading = "Settings")]
pub struct RawSettings {
    /// The Postgres to use [default: a private one in the data folder]
    #[arg(long, global = true, env = "DATABASE_URL", value_name = "URL", hide_env_values = true)]
    database_url: Option<String>,
    /// Where to listen [default: 127.0.0.1:3000]
    #[arg(long, global = true, env = "SHOWROOM_ADDR", hide_env_values = true)]
    addr: Option<String>,
    /// Where the private Postgres keeps its files [default: the user's data folder]
    #[arg(
        long,
        global = true,
        env = "SHOWROOM_DATA_DIR",
        value_name = "FOLDER",
        hide_env_values = true
    )]
    data_dir: Option<String>,
    /// The address that people reach the site at [default: from --addr]
    #[arg(
        long,
        global = true,
        env = "SHOWROOM_PUBLIC_URL",
        value_name = "URL",
        hide_env_values = true
    )]
    public_url: Option<String>,
    /// The currency of a new database [default: USD]
    #[arg(
        long,
        global = true,
        env = "SHOWROOM_CURRENCY",
        value_name = "CODE",
        hide_env_values = true
    )]
    currency: Option<String>,
    /// `digits` allows only digits in product numbers [default: any]
    #[arg(
        long,
        global = true,
        env = "SHOWROOM_PRODUCT_NUMBERS",
        value_name = "KIND",
        hide_env_values = true
    )]
    product_numbers: Option<String>,
}

pub struct Settings {
    pub database: Location,
    pub address: SocketAddr,
    public_url: Option<Url>,
    pub currency: Option<model::catalogue::Currency>,
    pub digits_only: bool,
}

/// Where the database is.
pub enum Location {
    External(Box<PgConnectOptions>),
    Private(PathBuf),
}

/// Reads `.env` in the current folder, if there is one.
pub fn read_env_file() -> Result<()> {
    match dotenvy::from_path(".env") {
        Err(error) if error.not_found() => Ok(()),
        // Only up to the `=`, because the value may be a secret.
        Err(dotenvy::Error::LineParse(line, _)) => {
            let name = line.split_once('=').map_or("a line", |(name, _)| name);
            Err(anyhow!(
                "cannot read {name} in .env: write NAME=value, with quotes around a value that has spaces"
            ))
        }
        outcome => outcome.context("cannot read .env"),
    }
}

impl Settings {
    pub fn check(raw: RawSettings) -> Result<Self> {
        let database = match setting("DATABASE_URL", raw.database_url, database_url)? {
            Some(options) => Location::External(Box::new(options)),
            None => Location::Private(
                setting("SHOWROOM_DATA_DIR", raw.data_dir, folder)?
                    .map_or_else(default_folder, Ok)?,
            ),
        };
        let numbers = |kind: &str| choice(kind, &[("digits", true), ("any", false)]);
        Ok(Self {
            database,
            address: setting("SHOWROOM_ADDR", raw.addr, address)?
                .unwrap_or((Ipv4Addr::LOCALHOST, 3000).into()),
            public_url: setting("SHOWROOM_PUBLIC_URL", raw.public_url, public_url)?,
            currency: setting("SHOWROOM_CURRENCY", raw.currency, db::currency)?,
            digits_only: setting("SHOWROOM_PRODUCT_NUMBERS", raw.product_numbers, numbers)?
                .unwrap_or(false),
        })
    }

    /// Without a trailing slash. `listening` has the port, even if the system chose it.
    pub fn public_origin(&self, listening: SocketAddr) -> String {
        match &self.public_url {
            Some(url) => url.origin().ascii_serialization(),
            None if listening.ip().is_unspecified() => {
                format!("http://localhost:{}", listening.port())
            }
            None => format!("http://{listening}"),
        }
    }
}

/// A blank setting is no setting.
fn setting<T, E: Display>(
    name: &str,
    raw: Option<String>,
    parse: impl FnOnce(&str) -> Result<T, E>,
) -> Result<Option<T>> {
    let text = raw.as_deref().map(str::trim).filter(|text| !text.is_empty());
    text.map(parse).transpose().map_err(|cause| anyhow!("{name} is not valid: {cause}"))
}

fn choice<T: Copy>(text: &str, choices: &[(&str, T)]) -> Result<T, String> {
    let chosen = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
    let names = || choices.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(" or ");
    chosen.map(|&(_, value)| value).ok_or_else(|| format!("expected {}, not “{text}”", names()))
}

fn database_url(text: &str) -> Result<PgConnectOptions, String> {
    if !text.starts_with("postgres://") && !text.starts_with("postgresql://") {
        return Err("expected postgres://user:password@host/database".to_owned());
    }
    text.parse().map_err(|error| format!("{error}"))
}

fn address(text: &str) -> Result<SocketAddr, String> {
    let found = text.to_socket_addrs().ok().and_then(|found| found.min_by_key(SocketAddr::is_ipv6));
    found.ok_or_else(|| format!("expected a host and a port such as 127.0.0.1:3000, not “{text}”"))
}

fn public_url(text: &str) -> Result<Url, &'static str> {
    let is_origin = |url: &Url| {
        matches!(url.scheme(), "http" | "https")
            && url.as_str() == format!("{}/", url.origin().ascii_serialization())
    };
    Url::parse(text)
        .ok()
        .filter(is_origin)
        .ok_or("expected an address with no path, such as https://shop.example.com")
}

/// No shell has expanded a `~` in `.env`.
fn folder(text: &str) -> Result<PathBuf, &'static str> {
    match text.strip_prefix("~/") {
        Some(rest) => {
            dirs::home_dir().map(|home| home.join(rest)).ok_or("this user has no home folder for ~")
        }
        None => Ok(text.into()),
    }
}

fn default_folder() -> Result<PathBuf> {
    Ok(dirs::data_dir()
        .context("this user has no data folder; set SHOWROOM_DATA_DIR")?
        .join("showroom"))
}
