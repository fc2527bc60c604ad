//! The connection to Postgres.

pub(crate) mod bulk;
mod currency;
pub(crate) mod migrate;
pub(crate) mod patterns;
pub mod private;
mod time_cursor;

use std::{sync::Arc, time::Duration};

pub use currency::currency;
use model::catalogue::{Currency, ProductRules};
pub use sqlx::postgres::PgConnectOptions;
use sqlx::{
    AssertSqlSafe, Connection, Executor, PgConnection, PgPool, Postgres, postgres::PgPoolOptions,
};

pub(crate) use time_cursor::TimeCursor;

use crate::{Actor, Result, bus::Bus, limits::LocalLimits};

const MOST_CONNECTIONS: u32 = 12;
const RESERVED_CONNECTIONS: u32 = 4;
/// While Postgres is down, this is how soon a request hears so.
const ACQUIRE_TIMEOUT: Duration = Duration::from_secs(3);
const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
/// A connection that was used more recently than this is not pinged before it is used again.
const TRUSTED_IDLE: Duration = Duration::from_millis(500);

/// Compiling a query, or starting workers for it, takes longer than any of the site's queries should.
/// The threshold lets one wrong letter in four count as alike.
const SESSION_SETTINGS: &str = "set jit = off; set max_parallel_workers_per_gather = 0; set pg_trgm.similarity_threshold = 0.2";

pub(crate) const BEGIN_AS_SYSTEM: &str = "begin; set local showroom.system = on";

pub(crate) type Tx = sqlx::Transaction<'static, Postgres>;

/// An installation's database, and the bus that tells of changes to it. Cheap to clone.
#[derive(Clone)]
pub struct Db {
    pub(crate) pool: PgPool,
    /// For the bus, the queue of messages and the cache, which a crowd of requests must not starve.
    pub(crate) reserved: PgPool,
    pub(crate) bus: Bus,
    /// `None` if rate limits are off.
    pub(crate) limits: Option<Arc<LocalLimits>>,
    pub(crate) messages: crate::chat::Queue,
    pub(crate) test_push_origin: Option<Arc<str>>,
    pub(crate) cache: Arc<crate::cache::Cache>,
    product_rules: Arc<ProductRules>,
}

#[derive(Default)]
pub struct Config {
    /// For a new database. One that exists keeps its own.
    pub currency: Option<Currency>,
    pub digits_only: bool,
    pub has_rate_limits: bool,
    /// A push service that need not be public, such as `http://127.0.0.1:9000`.
    pub test_push_origin: Option<String>,
}

/// Why a database cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error("cannot connect to the database at {place}: {cause}")]
    Unreachable { place: String, cause: String },
    #[error(
        "the database was upgraded by a newer Showroom: it has migration {version} ({name}), \
         which this version does not know"
    )]
    Newer { version: i64, name: String },
    #[error("the database's encoding is {0}; Showroom needs UTF8")]
    Encoding(String),
    #[error("the database's currency, {0}, is unknown to this version")]
    Currency(String),
    #[error("cannot upgrade the database: {0}")]
    Migration(#[from] sqlx::migrate::MigrateError),
    #[error("cannot prepare the database: {0}")]
    Query(#[from] sqlx::Error),
    #[error("cannot index the products: {0}")]
    Indexing(#[from] crate::Error),
}

impl Db {
    /// Connects, and brings the schema up to date.
    pub async fn open(options: PgConnectOptions, config: Config) -> Result<Self, OpenError> {
        let mut connection = connect(&options).await?;
        let role = migrate::run(&mut connection).await?;
        let currency = currency::settle(&mut connection, config.currency).await?;
        connection.close().await?;
        let pools = PgPoolOptions::new()
            .acquire_timeout(ACQUIRE_TIMEOUT)
            .test_before_acquire(false)
            .before_acquire(|connection, about| {
                Box::pin(async move {
                    Ok(about.idle_for < TRUSTED_IDLE || connection.ping().await.is_ok())
                })
            })
            .after_connect(move |connection, _| {
                Box::pin(async move {
                    let switch = role.map(|role| format!("; set role {role}")).unwrap_or_default();
                    connection
                        .execute(AssertSqlSafe(format!("{SESSION_SETTINGS}{switch}")))
                        .await
                        .map(drop)
                })
            });
        let [pool, reserved] = [MOST_CONNECTIONS, RESERVED_CONNECTIONS]
            .map(|most| pools.clone().max_connections(most).connect_lazy_with(options.clone()));
        let product_rules = Arc::new(ProductRules { currency, digits_only: config.digits_only });
        let limits = config.has_rate_limits.then(|| Arc::new(LocalLimits::default()));
        let (bus, test_push_origin) =
            (Bus::new(reserved.clone()), config.test_push_origin.map(Into::into));
        let db = Self {
            messages: crate::chat::Queue::start(&reserved, &bus),
            reserved,
            test_push_origin,
            bus,
            pool,
            limits,
            cache: Arc::default(),
            product_rules,
        };
        crate::catalogue::index_the_rest(&db).await?;
        Ok(db)
    }

    pub fn product_rules(&self) -> &ProductRules {
        &self.product_rules
    }

    /// Fails at once while Postgres is known to be away, where a query would wait for a connection.
    pub fn require_reachable(&self) -> Result {
        if self.bus.is_cut_for_long() { Err(crate::Error::unreachable()) } else { Ok(()) }
    }

    pub async fn ping(&self) -> Result {
        self.pool.execute("select 1").await?;
        Ok(())
    }

    pub async fn close(&self) {
        tokio::join!(self.pool.close(), self.reserved.close());
    }

    /// As [`Self::begin_as`], for a change that a dismissed or logged-out actor must not complete.
    pub(crate) async fn begin_change(&self, actor: &Actor) -> Result<Tx> {
        let mut tx = self.begin_as(actor).await?;
        crate::accounts::hold(&mut tx, actor).await?;
        Ok(tx)
    }

    /// A transaction in which row-level security shows only what `actor` may see.
    pub(crate) async fn begin_as(&self, actor: &Actor) -> Result<Tx> {
        // One statement, so one round trip. A UUID needs no quoting.
        let begin = match actor {
            Actor::Visitor => "begin".to_owned(),
            Actor::SignedIn(identity) => {
                format!("begin; set local showroom.actor = '{}'", identity.user.id)
            }
            Actor::System => BEGIN_AS_SYSTEM.to_owned(),
        };
        Ok(self.pool.begin_with(AssertSqlSafe(begin)).await?)
    }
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
