use std::sync::Arc;

use anyhow::Result;
use server::{
    Db,
    db::{Config, private::PrivatePostgres},
};

use crate::settings::{Location, Settings};

/// Runs `work` on the installation's database, with the private Postgres up for as long as it takes.
pub async fn with_database<T>(
    settings: &Settings,
    work: impl AsyncFnOnce(&Db) -> Result<T>,
) -> Result<T> {
    let (options, private) = match &settings.database {
        Location::External(options) => ((**options).clone(), None),
        Location::Private(folder) => {
            let postgres = Arc::new(PrivatePostgres::start(folder)?);
            (postgres.connect_options(), Some(postgres))
        }
    };
    let db = Db::open(
        options,
        Config {
            currency: settings.currency.clone(),
            language: settings.language,
            digits_only: settings.digits_only,
            has_rate_limits: settings.has_rate_limits,
            test_push_origin: settings.test_push_origin.clone(),
            test_outbound_origin: settings.test_outbound_origin.clone(),
            bucket: settings.bucket.clone(),
        },
    )
    .await?;
    let watchdog = private.clone().map(|postgres| tokio::spawn(postgres.keep_running()));
    let outcome = work(&db).await;
    if let Some(watchdog) = watchdog {
        watchdog.abort();
        let _ = watchdog.await;
    }
    db.close().await;
    outcome
}
