//! Work that no request waits for. Any number of nodes may run it at once.

use std::time::Duration;

use tokio::time::sleep;

use crate::{
    Db, Result,
    features::{import, letters, picture_batches},
    services::mail::Mailer,
    subjects::chat::{attachments, notify, rooms},
};

const SECOND: Duration = Duration::from_secs(1);

/// Runs until it is dropped.
pub async fn run(db: &Db, mailer: &Mailer) {
    tokio::join!(
        repeat("sending email", SECOND / 2, || letters::send_next(db, mailer)),
        repeat("importing", SECOND / 4, || import::work_on_next(db)),
        repeat("adding pictures", SECOND, || async {
            picture_batches::work(db, None).await.map(|()| false)
        }),
        repeat("fetching feeds", SECOND * 2, || import::feeds::fetch_next(db)),
        repeat("finding unread messages", SECOND, || notify::email::queue_due(
            db,
            mailer.unread_delay
        )),
        repeat("pushing", SECOND, || notify::push_job::work(db, mailer)),
        repeat("removing expired rows", SECOND * 300, || sweep(db)),
    );
}

/// `job` says whether it found work. If it did, it runs again at once.
async fn repeat<Job: Future<Output = Result<bool>>>(
    what: &str,
    pause: Duration,
    job: impl Fn() -> Job,
) {
    loop {
        match job().await {
            Ok(true) => continue,
            // Requests report an outage already.
            Err(error) if error.status() != 503 => tracing::error!(%error, "{what} failed"),
            _ => {}
        }
        sleep(pause).await;
    }
}

/// Nothing accepts an expired row, so this only frees the space.
async fn sweep(db: &Db) -> Result<bool> {
    db.limits().inspect(|limits| limits.local.tidy());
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
    // So that the cached pages, which name a product's contact, follow.
    sqlx::query!("update users set suspended_until = null where suspended_until < now()")
        .execute(&db.pool)
        .await?;
    import::discard_forgotten(db).await?;
    import::feeds::follow_up_on_all(db).await?;
    picture_batches::discard_old(db).await?;
    attachments::discard_unsent(db).await?;
    rooms::see_off_deleted_users(db).await?;
    Ok(false)
}
