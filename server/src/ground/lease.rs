//! A connection that stays with one task while its work keeps coming.
//!
//! The pool pings each connection that it gets back, and hands them out in turn, so that each finds the CPU's caches cold.

use std::{pin::pin, time::Duration};

use sqlx::{PgPool, Postgres, pool::PoolConnection};
use tokio::time::timeout;

use crate::Result;

const LONGEST_PAUSE: Duration = Duration::from_millis(10);

pub(crate) struct Lease {
    pool: PgPool,
    held: Option<PoolConnection<Postgres>>,
}

impl Lease {
    pub fn of(pool: &PgPool) -> Self {
        Self { pool: pool.clone(), held: None }
    }

    pub async fn take(&mut self) -> Result<PoolConnection<Postgres>> {
        match self.held.take().filter(|_| !self.pool.is_closed()) {
            Some(connection) => Ok(connection),
            None => Ok(self.pool.acquire().await?),
        }
    }

    /// For one that has just worked.
    pub fn renew(&mut self, connection: PoolConnection<Postgres>) {
        self.held = Some(connection);
    }

    /// Waits for more work, and gives the connection back if that takes long.
    pub async fn waiting_for<Work>(&mut self, work: impl Future<Output = Work>) -> Work {
        let mut work = pin!(work);
        if let Ok(work) = timeout(LONGEST_PAUSE, &mut work).await {
            return work;
        }
        self.held = None;
        work.await
    }
}
