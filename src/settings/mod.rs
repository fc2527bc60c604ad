//! Flags, environment variables and `.env`, in that order of precedence.

mod domain;
mod parse;
mod raw;

use std::{
    net::{Ipv4Addr, SocketAddr},
    path::PathBuf,
    sync::Arc,
    time::Duration,
};

use anyhow::{Context, Result, anyhow, bail};
pub use domain::{Domain, HTTP_PORT, HTTPS_PORT};
use ipnet::IpNet;
use locale::Language;
use model::catalogue::Currency;
use parse::{either, setting, text};
use raw::RawBucket;
pub use raw::RawSettings;
use server::{
    accounts::Provider,
    backup::Schedule,
    db::{self, PgConnectOptions},
    doctor::Surroundings,
    files::Bucket,
    mail::{Imap, Mailer, ReplyAddress, Sender, Smtp},
};
use url::Url;

pub struct Settings {
    pub database: Location,
    pub address: SocketAddr,
    public_url: Option<Url>,
    pub domain: Option<Domain>,
    backups: Option<Schedule>,
    pub bucket: Option<Bucket>,
    pub currency: Option<Currency>,
    pub language: Option<Language>,
    pub digits_only: bool,
    smtp: Option<Smtp>,
    mail_from: Option<Sender>,
    reply_address: Option<ReplyAddress>,
    imap: Option<Imap>,
    unread_email_delay: Duration,
    pub test_push_origin: Option<String>,
    pub test_outbound_origin: Option<String>,
    provider: Option<ProviderSettings>,
    pub proxies: Arc<[IpNet]>,
    pub nats: Option<server::bus::NatsServers>,
    pub metrics_token: Option<String>,
    pub logs_json: bool,
    pub most_requests: usize,
    pub has_rate_limits: bool,
}

/// Where the database is.
pub enum Location {
    External(Box<PgConnectOptions>),
    Private(PathBuf),
}

struct ProviderSettings {
    name: String,
    issuer: String,
    client_id: String,
    client_secret: Option<String>,
    audiences: Vec<String>,
}

/// Reads `.env` in the current folder, if there is one.
pub fn read_env_file() -> Result<()> {
    match dotenvy::from_path(".env") {
        Err(error) if error.not_found() => Ok(()),
        // The library's message quotes the value, which may be a secret.
        Err(dotenvy::Error::LineParse(..)) => bail!(
            "cannot read .env: write each line as NAME=value, with quotes around a value that has spaces"
        ),
        outcome => outcome.context("cannot read .env"),
    }
}

impl Settings {
    pub fn check(raw: RawSettings) -> Result<Self> {
        let trust = |file: &str| server::add_roots(&parse::folder(file)?);
        let own_roots = setting("SHOWROOM_CA_FILE", raw.ca_file, trust)?.unwrap_or_default();
        let database =
            setting("DATABASE_URL", raw.database_url, |url| parse::database_url(url, own_roots))?;
        let database = match database {
            Some(options) => Location::External(Box::new(options)),
            None => Location::Private(
                setting("SHOWROOM_DATA_DIR", raw.data_dir, parse::folder)?
                    .map_or_else(default_folder, Ok)?,
            ),
        };
        let provider = match (
            setting("SHOWROOM_OIDC_ISSUER", raw.oidc_issuer, parse::issuer)?,
            text(raw.oidc_client_id),
        ) {
            (Some((issuer, host)), Some(client_id)) => {
                let name = text(raw.oidc_name).unwrap_or(if host == "accounts.google.com" {
                    "Google".to_owned()
                } else {
                    host
                });
                Some(ProviderSettings {
                    name,
                    issuer,
                    client_id,
                    client_secret: text(raw.oidc_client_secret),
                    audiences: raw
                        .oidc_audiences
                        .unwrap_or_default()
                        .split([',', ' '])
                        .filter(|id| !id.is_empty())
                        .map(str::to_owned)
                        .collect(),
                })
            }
            (None, None) => None,
            _ => bail!(
                "SHOWROOM_OIDC_ISSUER and SHOWROOM_OIDC_CLIENT_ID go together; set both or neither"
            ),
        };
        let address = setting("SHOWROOM_ADDR", raw.addr, parse::address)?
            .unwrap_or((Ipv4Addr::LOCALHOST, 3000).into());
        let domain = Domain::check(raw.domain, address)?;
        let public_url = setting("SHOWROOM_PUBLIC_URL", raw.public_url, parse::public_url)?;
        let every = setting("SHOWROOM_BACKUP_EVERY", raw.backup_every, parse::interval)?;
        Ok(Self {
            database,
            address,
            public_url: match &domain {
                Some(domain) => Some(domain.public_url(public_url)?),
                None => public_url,
            },
            domain,
            backups: setting("SHOWROOM_BACKUP_DIR", raw.backup_dir, parse::folder)?.map(|folder| {
                Schedule { folder, every: every.unwrap_or(Duration::from_secs(24 * 60 * 60)) }
            }),
            bucket: bucket(raw.bucket)?,
            currency: setting("SHOWROOM_CURRENCY", raw.currency, db::currency)?,
            language: setting("SHOWROOM_LANGUAGE", raw.language, str::parse::<Language>)?,
            digits_only: setting(
                "SHOWROOM_PRODUCT_NUMBERS",
                raw.product_numbers,
                either("digits", "any"),
            )?
            .unwrap_or(false),
            smtp: setting("SHOWROOM_SMTP_URL", raw.smtp_url, str::parse)?,
            mail_from: setting("SHOWROOM_MAIL_FROM", raw.mail_from, str::parse)?,
            reply_address: setting("SHOWROOM_REPLY_ADDRESS", raw.reply_address, str::parse)?,
            imap: setting("SHOWROOM_IMAP_URL", raw.imap_url, str::parse)?,
            unread_email_delay: setting(
                "SHOWROOM_UNREAD_EMAIL_DELAY",
                raw.unread_email_delay,
                humantime::parse_duration,
            )?
            .unwrap_or(Duration::from_secs(5 * 60)),
            test_push_origin: text(raw.test_push_origin),
            test_outbound_origin: setting(
                "SHOWROOM_TEST_OUTBOUND_ORIGIN",
                raw.test_outbound_origin,
                parse::public_url,
            )?
            .map(|url| url.origin().ascii_serialization()),
            provider,
            proxies: setting("SHOWROOM_TRUSTED_PROXIES", raw.trusted_proxies, parse::networks)?
                .unwrap_or_default(),
            nats: setting("SHOWROOM_NATS_URL", raw.nats_url, str::parse)?,
            metrics_token: text(raw.metrics_token),
            logs_json: setting("SHOWROOM_LOG_FORMAT", raw.log_format, either("json", "text"))?
                .unwrap_or(false),
            most_requests: setting("SHOWROOM_MAX_REQUESTS", raw.max_requests, parse::count)?
                .unwrap_or(1024),
            has_rate_limits: setting("SHOWROOM_RATE_LIMITS", raw.rate_limits, either("on", "off"))?
                .unwrap_or(true),
        })
    }

    /// `listening` has the port, even if the system chose it.
    pub fn surroundings(&self, listening: SocketAddr) -> Result<Surroundings> {
        let origin = self.public_origin(listening);
        Ok(Surroundings {
            mailer: self.mailer(&origin)?,
            provider: self
                .provider
                .as_ref()
                .map(|provider| provider.connect(&origin))
                .transpose()?,
            public_url: self.public_url.is_some().then_some(origin),
            certificate: self.domain.as_ref().map(|domain| domain.certificate.clone()),
            trusts_a_proxy: !self.proxies.is_empty(),
            backups: self.backups.clone(),
            data_folder: match &self.database {
                Location::Private(folder) => Some(folder.clone()),
                Location::External(_) => None,
            },
        })
    }

    /// Without a trailing slash.
    fn public_origin(&self, listening: SocketAddr) -> String {
        match &self.public_url {
            Some(url) => url.origin().ascii_serialization(),
            None if listening.ip().is_unspecified() => {
                format!("http://localhost:{}", listening.port())
            }
            None => format!("http://{listening}"),
        }
    }

    fn mailer(&self, origin: &str) -> Result<Mailer> {
        let domain = self.public_url.as_ref().and_then(Url::domain).unwrap_or("localhost");
        // Bounces go to the sender, so they are seen only if that is the mailbox which is read.
        let default = || {
            self.reply_address
                .as_ref()
                .map_or(format!("Showroom <showroom@{domain}>"), ToString::to_string)
                .parse()
                .map_err(|_| anyhow!("set SHOWROOM_MAIL_FROM"))
        };
        let from = self.mail_from.clone().map_or_else(default, Ok)?;
        Ok(Mailer {
            smtp: self.smtp.clone(),
            from,
            reply_to: self.reply_address.clone(),
            imap: self.imap.clone(),
            origin: origin.to_owned(),
            links: app::link_path,
            pages: app::page_path,
            unread_delay: self.unread_email_delay,
        })
    }
}

impl Location {
    /// Whether opening it would make a new installation, as for a command that has missed its settings.
    pub fn is_missing(&self) -> bool {
        matches!(self, Self::Private(folder) if !folder.exists())
    }

    pub fn require_installation(&self) -> Result<()> {
        if self.is_missing() {
            bail!("there is no installation in {self}; set SHOWROOM_DATA_DIR or DATABASE_URL");
        }
        Ok(())
    }
}

/// Without the password.
impl std::fmt::Display for Location {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::External(url) => write!(
                out,
                "the database {} on {}",
                url.get_database().unwrap_or(url.get_username()),
                url.get_host()
            ),
            Self::Private(folder) => folder.display().fmt(out),
        }
    }
}

impl ProviderSettings {
    fn connect(&self, origin: &str) -> Result<Provider> {
        let Self { name, issuer, client_id, client_secret, audiences } = self;
        let callback = format!("{origin}{}", app::callback_path());
        Ok(Provider::new(
            name.clone(),
            issuer.clone(),
            client_id.clone(),
            client_secret.clone(),
            callback,
        )?
        .trusting(audiences.clone()))
    }
}

fn bucket(raw: RawBucket) -> Result<Option<Bucket>> {
    let region = text(raw.s3_region).unwrap_or_else(|| "us-east-1".to_owned());
    match (text(raw.s3_url), text(raw.s3_key_id), text(raw.s3_secret)) {
        (url @ Some(_), Some(key_id), Some(secret)) => {
            setting("SHOWROOM_S3_URL", url, |url| Bucket::new(url, &region, &key_id, &secret))
        }
        (None, None, None) => Ok(None),
        _ => bail!(
            "SHOWROOM_S3_URL, SHOWROOM_S3_KEY_ID and SHOWROOM_S3_SECRET go together; set all or none"
        ),
    }
}

fn default_folder() -> Result<PathBuf> {
    Ok(dirs::data_dir()
        .context("this user has no data folder; set SHOWROOM_DATA_DIR")?
        .join("showroom"))
}
