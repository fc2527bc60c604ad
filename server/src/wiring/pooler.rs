//! A transaction pooler breaks LISTEN, SET and session locks without a word, so it is looked for.

use std::time::Duration;

use sqlx::{
    AssertSqlSafe, Executor, PgConnection,
    postgres::{PgConnectOptions, PgListener, PgPoolOptions},
};
use tokio::time::timeout;
use uuid::Uuid;

use super::open_error::OpenError;

const PATIENCE: Duration = Duration::from_secs(5);

/// Fails unless a second connection hears what `speaker` says. No statement is prepared, which a pooler may refuse.
pub async fn refuse(
    options: &PgConnectOptions,
    speaker: &mut PgConnection,
) -> Result<(), OpenError> {
    let pool = PgPoolOptions::new().acquire_timeout(PATIENCE).connect_lazy_with(options.clone());
    let channel = format!("showroom_{}", Uuid::new_v4().simple());
    let mut listener = PgListener::connect_with(&pool).await?;
    listener.listen(&channel).await?;
    speaker.execute(AssertSqlSafe(format!("notify {channel}"))).await?;
    timeout(PATIENCE, listener.recv()).await.map_err(|_| OpenError::Pooler)??;
    drop(listener);
    pool.close().await;
    Ok(())
}
