//! Work that no request waits for. Any number of nodes may run it at once.

use std::time::Duration;

use tokio::time::sleep;

use crate::{
    Db, Result,
    catalogue::import,
    mail::{self, Mailer},
};

const MAIL_INTERVAL: Duration = Duration::from_millis(500);
const IMPORT_INTERVAL: Duration = Duration::from_millis(250);
const SWEEP_INTERVAL: Duration = Duration::from_secs(5 * 60);

/// Runs until it is dropped.
pub async fn run(db: &Db, mailer: &Mailer) {
    let sending = async {
        loop {
            let sent = mail::send_next(db, mailer)
                .await
                .inspect_err(|error| complain(error, "the outbox could not be read"));
            if !sent.unwrap_or(false) {
                sleep(MAIL_INTERVAL).await;
            }
        }
    };
    let sweeping = async {
        loop {
            let _ = sweep(db)
                .await
                .inspect_err(|error| complain(error, "expired rows were not removed"));
            sleep(SWEEP_INTERVAL).await;
        }
    };
    let importing = async {
        loop {
            let worked = import::work_on_next(db)
                .await
                .inspect_err(|error| complain(error, "an import was not carried out"));
            if !worked.unwrap_or(false) {
                sleep(IMPORT_INTERVAL).await;
            }
        }
    };
    tokio::join!(sending, sweeping, importing);
}

/// Requests report an outage already, and the job will simply run again.
fn complain(error: &crate::Error, what: &str) {
    if error.status() != 503 {
        tracing::error!(%error, "{what}");
    }
}

/// Nothing accepts an expired row, so this only frees the space.
async fn sweep(db: &Db) -> Result {
    db.limits.as_ref().inspect(|limits| limits.tidy());
    sqlx::query!(
        "with sessions as (delete from sessions where expires_at < now()),
              tokens as (delete from tokens where expires_at < now()),
              links as (delete from links where expires_at < now()),
              devices as (delete from devices where last_used_at < now() - interval '400 days')
         delete from throttles where rested_at < now()"
    )
    .execute(&db.pool)
    .await?;
    sqlx::query!("delete from invitations where expires_at < now()").execute(&db.pool).await?;
    import::discard_forgotten(db).await
}
