//! The pools of connections to Postgres.

use std::{any::Any, sync::Arc, time::Duration};

use sqlx::{
    AssertSqlSafe, Connection, Executor, PgConnection, PgPool, Postgres,
    postgres::{PgConnectOptions, PgPoolOptions},
};

use crate::Result;

const MOST_CONNECTIONS: u32 = 12;
const RESERVED_CONNECTIONS: u32 = 4;
/// While Postgres is down, this is how soon a request hears so.
const ACQUIRE_TIMEOUT: Duration = Duration::from_secs(3);
/// A connection that was used more recently than this is not pinged before it is used again.
const TRUSTED_IDLE: Duration = Duration::from_millis(500);

/// Compiling a query, or starting workers for it, takes longer than any of the site's queries should.
/// The threshold lets one wrong letter in four count as alike. A count that stops early must begin at the same row each time.
const SESSION_SETTINGS: &str = "set jit = off; set max_parallel_workers_per_gather = 0; set pg_trgm.similarity_threshold = 0.2;
    set synchronize_seqscans = off";

/// For long work, which the time limits of a provider's role would cut off. Not every version has all of them.
pub(crate) const NO_TIME_LIMITS: &str = "select set_config(name, '0', false) from pg_settings where name in
    ('statement_timeout', 'lock_timeout', 'transaction_timeout', 'idle_in_transaction_session_timeout', 'idle_session_timeout')";
/// Likewise, until a transaction ends.
pub(crate) const NO_TIME_LIMITS_HERE: &str =
    "select set_config(name, '0', true) from pg_settings where name in
    ('statement_timeout', 'transaction_timeout', 'idle_in_transaction_session_timeout')";

pub(crate) type Tx = sqlx::Transaction<'static, Postgres>;

/// Something that a node keeps for a layer above this one, such as the bus or a cache.
pub(crate) type Part = Box<dyn Any + Send + Sync>;

/// An installation's database, and what this node keeps beside it. Cheap to clone.
#[derive(Clone)]
pub struct Db {
    pub(crate) pool: PgPool,
    /// For the node's own work, which a crowd of requests must not starve.
    pub(crate) reserved: PgPool,
    parts: Arc<[Part]>,
}

impl Db {
    /// Each connection begins with the statements in `opening`. `parts` is given the pool, and the reserved one.
    pub(crate) fn assemble(
        options: &PgConnectOptions,
        opening: &str,
        parts: impl FnOnce(&PgPool, &PgPool) -> Vec<Part>,
    ) -> Self {
        let opening = format!("{SESSION_SETTINGS}; {opening}");
        let pools = PgPoolOptions::new()
            .acquire_timeout(ACQUIRE_TIMEOUT)
            .test_before_acquire(false)
            .before_acquire(|connection, about| {
                Box::pin(async move {
                    Ok(about.idle_for < TRUSTED_IDLE || connection.ping().await.is_ok())
                })
            })
            .after_connect(move |connection, _| {
                let opening = AssertSqlSafe(opening.clone());
                Box::pin(async move { connection.execute(opening).await.map(drop) })
            });
        let [pool, reserved] = [MOST_CONNECTIONS, RESERVED_CONNECTIONS]
            .map(|most| pools.clone().max_connections(most).connect_lazy_with(options.clone()));
        Self { parts: parts(&pool, &reserved).into(), pool, reserved }
    }

    /// A part is found by its type, so only code that may import the type can reach it.
    pub(crate) fn optional_part<T: Any>(&self) -> Option<&T> {
        self.parts.iter().find_map(|part| part.downcast_ref())
    }

    /// For a part that every node has.
    pub(crate) fn part<T: Any>(&self) -> &T {
        self.optional_part().expect("Db::open starts every part")
    }

    /// For work that one node does at a time: `None` while another is at it. The turn ends with the connection, and so
    /// also with a node that dies.
    pub(crate) async fn try_turn(&self, work: &str) -> Result<Option<PgConnection>> {
        let mut turn = self.pool.acquire().await?.detach();
        turn.execute(NO_TIME_LIMITS).await?;
        let lock = sqlx::query_scalar!("select pg_try_advisory_lock(hashtext($1))", work);
        if lock.fetch_one(&mut turn).await? == Some(true) {
            return Ok(Some(turn));
        }
        turn.close().await?;
        Ok(None)
    }

    pub async fn ping(&self) -> Result {
        self.pool.execute("select 1").await?;
        Ok(())
    }

    pub async fn close(&self) {
        tokio::join!(self.pool.close(), self.reserved.close());
    }
}
