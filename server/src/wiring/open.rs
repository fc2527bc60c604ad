//! Opening an installation.

use std::time::Duration;

use locale::Language;
use model::catalogue::{Currency, ProductRules};
use sqlx::{Connection, PgConnection, PgPool, postgres::PgConnectOptions};

use super::{currency, migrate, open_error::OpenError, pooler};
use crate::{
    Db,
    features::organisations::Existence,
    ground::db::Part,
    services::{
        bus::Bus,
        cache::{Editions, Memo},
        files::Bucket,
        limits::Limits,
        outbound::TestOrigins,
    },
    subjects::{
        accounts::SessionLookups,
        brand::{Brand, Icon},
        catalogue::{self, Memos, SearchMemos},
        chat::Queue,
        held_words::Phrases,
        languages,
        site::Site,
    },
};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);

#[derive(Default)]
pub struct Config {
    /// For a new database. One that exists keeps its own.
    pub currency: Option<Currency>,
    /// Likewise.
    pub language: Option<Language>,
    pub digits_only: bool,
    pub has_rate_limits: bool,
    /// A push service that need not be public, such as `http://127.0.0.1:9000`.
    pub test_push_origin: Option<String>,
    /// Likewise, a host of pictures or feeds, or a webhook's.
    pub test_outbound_origin: Option<String>,
    /// For pictures, documents and attachments. Without one they are in Postgres.
    pub bucket: Option<Bucket>,
}

impl Db {
    /// Connects, and brings the schema up to date.
    pub async fn open(options: PgConnectOptions, config: Config) -> Result<Self, OpenError> {
        // PgBouncer refuses a connection that asks for it, and Postgres's default is as exact.
        let options = options.extra_float_digits(None);
        let mut connection = connect(&options).await?;
        pooler::refuse(&options, &mut connection).await?;
        let opening = migrate::run(&mut connection).await?;
        let currency =
            currency::settle(&mut connection, config.currency.clone(), config.language).await?;
        connection.close().await?;
        let db = Self::assemble(&options, &opening, |pool, reserved| {
            start_parts(pool, reserved, config, currency)
        });
        catalogue::index_the_rest(&db).await?;
        Ok(db)
    }
}

/// All that a node keeps in memory. A feature that needs something kept adds it here.
fn start_parts(pool: &PgPool, reserved: &PgPool, config: Config, currency: Currency) -> Vec<Part> {
    let bus = Bus::new(reserved.clone());
    let mut parts: Vec<Part> = vec![
        Box::new(bus.clone()),
        Box::new(Editions::default()),
        Box::new(SessionLookups::start(pool)),
        Box::new(Queue::start(reserved, &bus)),
        Box::new(ProductRules { currency, digits_only: config.digits_only }),
        Box::new(Memos::default()),
        Box::new(SearchMemos::default()),
        Box::new(Memo::<Existence>::default()),
        Box::new(languages::Memos::default()),
        Box::new(Memo::<Site>::default()),
        Box::new(Memo::<Brand>::default()),
        Box::new(Memo::<Icon>::default()),
        Box::new(Memo::<Phrases>::default()),
        Box::new(TestOrigins(
            config.test_push_origin.into_iter().chain(config.test_outbound_origin).collect(),
        )),
    ];
    if let Some(bucket) = config.bucket {
        parts.push(Box::new(bucket));
    }
    if config.has_rate_limits {
        parts.push(Box::new(Limits::reporting_to(move |spent| bus.report_spending(spent))));
    }
    parts
}

async fn connect(options: &PgConnectOptions) -> Result<PgConnection, OpenError> {
    let cause =
        match tokio::time::timeout(CONNECT_TIMEOUT, PgConnection::connect_with(options)).await {
            Ok(Ok(connection)) => return Ok(connection),
            Ok(Err(sqlx::Error::Database(refusal))) => refusal.message().to_owned(),
            Ok(Err(sqlx::Error::Io(error))) => error.to_string(),
            Ok(Err(error)) => error.to_string(),
            Err(_) => format!("no answer in {} s", CONNECT_TIMEOUT.as_secs()),
        };
    let place = match options.get_socket() {
        Some(folder) => folder.display().to_string(),
        None => format!("{}:{}", options.get_host(), options.get_port()),
    };
    Err(OpenError::Unreachable { place, cause })
}
