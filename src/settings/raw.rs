use clap::Args;

/// As typed. They are checked afterwards and not by clap, which would print a URL with its password.
#[derive(Args)]
#[command(next_help_heading = "Settings")]
pub struct RawSettings {
    /// The Postgres to use [default: a private one in the data folder]
    #[arg(long, global = true, env = "DATABASE_URL", value_name = "URL", hide_env_values = true)]
    pub database_url: Option<String>,
    /// Where to listen [default: 127.0.0.1:3000]
    #[arg(long, global = true, env = "SHOWROOM_ADDR")]
    pub addr: Option<String>,
    /// Where the private Postgres keeps its files [default: the user's data folder]
    #[arg(long, global = true, env = "SHOWROOM_DATA_DIR", value_name = "FOLDER")]
    pub data_dir: Option<String>,
    /// The address that people reach the site at [default: from --addr]
    #[arg(long, global = true, env = "SHOWROOM_PUBLIC_URL", value_name = "URL")]
    pub public_url: Option<String>,
    #[command(flatten)]
    pub domain: RawDomain,
    /// A PEM file of further roots to trust, for every outbound TLS connection
    #[arg(long, global = true, env = "SHOWROOM_CA_FILE", value_name = "FILE")]
    pub ca_file: Option<String>,
    /// Where scheduled backups go [default: none are taken]
    #[arg(long, global = true, env = "SHOWROOM_BACKUP_DIR", value_name = "FOLDER")]
    pub backup_dir: Option<String>,
    /// How often a backup is taken [default: 24h]
    #[arg(long, global = true, env = "SHOWROOM_BACKUP_EVERY", value_name = "TIME")]
    pub backup_every: Option<String>,
    #[command(flatten)]
    pub bucket: RawBucket,
    /// The currency of a new database [default: USD]
    #[arg(long, global = true, env = "SHOWROOM_CURRENCY", value_name = "CODE")]
    pub currency: Option<String>,
    /// The language of a new database's site, such as de [default: en]
    #[arg(long, global = true, env = "SHOWROOM_LANGUAGE", value_name = "CODE")]
    pub language: Option<String>,
    /// `digits` allows only digits in product numbers [default: any]
    #[arg(long, global = true, env = "SHOWROOM_PRODUCT_NUMBERS", value_name = "KIND")]
    pub product_numbers: Option<String>,
    /// The SMTP server [default: none, and email goes to the log]
    #[arg(
        long,
        global = true,
        env = "SHOWROOM_SMTP_URL",
        value_name = "URL",
        hide_env_values = true
    )]
    pub smtp_url: Option<String>,
    /// Who email is from [default: the reply address, or showroom@ and the public host]
    #[arg(long, global = true, env = "SHOWROOM_MAIL_FROM", value_name = "ADDRESS")]
    pub mail_from: Option<String>,
    /// The mailbox for customers' replies, as ask@example.com [default: none, and they answer on the site]
    #[arg(long, global = true, env = "SHOWROOM_REPLY_ADDRESS", value_name = "ADDRESS")]
    pub reply_address: Option<String>,
    /// Where that mailbox is read [default: nowhere, and `mail receive` takes its email]
    #[arg(
        long,
        global = true,
        env = "SHOWROOM_IMAP_URL",
        value_name = "URL",
        hide_env_values = true
    )]
    pub imap_url: Option<String>,
    /// How long a message is unread before there is an email about it [default: 5m]
    #[arg(long, global = true, env = "SHOWROOM_UNREAD_EMAIL_DELAY", value_name = "TIME")]
    pub unread_email_delay: Option<String>,
    /// For tests: a push service that need not be public, such as http://127.0.0.1:9000
    #[arg(long, global = true, env = "SHOWROOM_TEST_PUSH_ORIGIN", value_name = "URL")]
    pub test_push_origin: Option<String>,
    /// For tests: a host of pictures, feeds or webhooks that need not be public
    #[arg(long, global = true, env = "SHOWROOM_TEST_OUTBOUND_ORIGIN", value_name = "URL")]
    pub test_outbound_origin: Option<String>,
    /// An OpenID Connect provider, such as https://accounts.google.com
    #[arg(long, global = true, env = "SHOWROOM_OIDC_ISSUER", value_name = "URL")]
    pub oidc_issuer: Option<String>,
    /// The client id that the provider gave you
    #[arg(long, global = true, env = "SHOWROOM_OIDC_CLIENT_ID", value_name = "ID")]
    pub oidc_client_id: Option<String>,
    /// The client secret that the provider gave you
    #[arg(
        long,
        global = true,
        env = "SHOWROOM_OIDC_CLIENT_SECRET",
        value_name = "SECRET",
        hide_env_values = true
    )]
    pub oidc_client_secret: Option<String>,
    /// What the sign-in button calls the provider [default: from the issuer]
    #[arg(long, global = true, env = "SHOWROOM_OIDC_NAME", value_name = "NAME")]
    pub oidc_name: Option<String>,
    /// Whom its ID tokens may also be for, with commas between
    #[arg(long, global = true, env = "SHOWROOM_OIDC_AUDIENCES", value_name = "IDS")]
    pub oidc_audiences: Option<String>,
    /// The addresses or networks whose X-Forwarded-For is believed, with commas between
    #[arg(long, global = true, env = "SHOWROOM_TRUSTED_PROXIES", value_name = "NETWORKS")]
    pub trusted_proxies: Option<String>,
    /// A NATS server, to carry chat between nodes [default: Postgres does]
    #[arg(
        long,
        global = true,
        env = "SHOWROOM_NATS_URL",
        value_name = "URL",
        hide_env_values = true
    )]
    pub nats_url: Option<String>,
    /// The bearer token that /metrics asks for [default: none, and there is no /metrics]
    #[arg(
        long,
        global = true,
        env = "SHOWROOM_METRICS_TOKEN",
        value_name = "TOKEN",
        hide_env_values = true
    )]
    pub metrics_token: Option<String>,
    /// `json` writes each line of the log as an object [default: text]
    #[arg(long, global = true, env = "SHOWROOM_LOG_FORMAT", value_name = "FORMAT")]
    pub log_format: Option<String>,
    /// How many requests may be under way before more get a 503 [default: 1024]
    #[arg(long, global = true, env = "SHOWROOM_MAX_REQUESTS", value_name = "N")]
    pub max_requests: Option<String>,
    /// `off` lifts the rate limits, for benchmarks [default: on]
    #[arg(long, global = true, env = "SHOWROOM_RATE_LIMITS", value_name = "STATE")]
    pub rate_limits: Option<String>,
}

#[derive(Args)]
pub struct RawDomain {
    /// Serve HTTPS for this name. Further names, after commas, lead to the first
    #[arg(long, global = true, env = "SHOWROOM_DOMAIN", value_name = "NAME")]
    pub domain: Option<String>,
    /// The ACME authority that its certificate comes from [default: Let's Encrypt]
    #[arg(long, global = true, env = "SHOWROOM_ACME_DIRECTORY", value_name = "URL")]
    pub acme_directory: Option<String>,
    /// With a domain, where to listen for HTTPS [default: port 443]
    #[arg(long, global = true, env = "SHOWROOM_HTTPS_ADDR", value_name = "ADDR")]
    pub https_addr: Option<String>,
    /// With a domain, where to redirect HTTP and answer the authority [default: port 80]
    #[arg(long, global = true, env = "SHOWROOM_HTTP_ADDR", value_name = "ADDR")]
    pub http_addr: Option<String>,
}

#[derive(Args)]
pub struct RawBucket {
    /// An S3-compatible bucket for pictures and files, as https://HOST/BUCKET [default: they are in Postgres]
    #[arg(
        long,
        global = true,
        env = "SHOWROOM_S3_URL",
        value_name = "URL",
        hide_env_values = true
    )]
    pub s3_url: Option<String>,
    /// The id of a key that may read, write and delete there
    #[arg(long, global = true, env = "SHOWROOM_S3_KEY_ID", value_name = "ID")]
    pub s3_key_id: Option<String>,
    /// That key's secret
    #[arg(
        long,
        global = true,
        env = "SHOWROOM_S3_SECRET",
        value_name = "SECRET",
        hide_env_values = true
    )]
    pub s3_secret: Option<String>,
    /// The bucket's region [default: us-east-1]
    #[arg(long, global = true, env = "SHOWROOM_S3_REGION", value_name = "REGION")]
    pub s3_region: Option<String>,
}
