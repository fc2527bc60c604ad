//! Work that no request waits for.

use std::time::Duration;

use crate::{Db, Result};

const SWEEP_INTERVAL: Duration = Duration::from_secs(60 * 60);

/// Runs until it is dropped. Any number of nodes may run it at once.
pub async fn run(db: Db) {
    loop {
        if let Err(error) = sweep(&db).await {
            tracing::warn!(%error, "expired sessions were not removed");
        }
        tokio::time::sleep(SWEEP_INTERVAL).await;
    }
}

/// Nothing accepts an expired row, so this only frees the space.
async fn sweep(db: &Db) -> Result {
    sqlx::query!("delete from sessions where expires_at < now()").execute(&db.pool).await?;
    sqlx::query!("delete from setup_links where expires_at < now()").execute(&db.pool).await?;
    Ok(())
}
