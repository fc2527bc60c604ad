//! Backups that a serving node takes by itself. Of several nodes, the one that holds a lock does.

use std::{
    fs::{self, DirBuilder},
    os::unix::fs::DirBuilderExt,
    path::{Path, PathBuf},
    time::Duration,
};

use sqlx::{Connection, PgConnection};
use time::OffsetDateTime;
use tokio::{runtime::Handle, sync::oneshot, time::sleep};

use super::{Error, retention, take, take::UNFINISHED};
use crate::{
    Actor, Db, Progress, Result,
    ground::private::describe_folder_error,
    services::{bus::Work, mail::Trouble},
    subjects::people::admins,
    wiring::bulk,
};

const AFTER_A_FAILURE: Duration = Duration::from_secs(60 * 60);
/// While another node is at it, or the database is away.
const WHILE_HINDERED: Duration = Duration::from_secs(60);
const PAUSE: Duration = Duration::from_secs(1);

#[derive(Clone)]
pub struct Schedule {
    pub folder: PathBuf,
    pub every: Duration,
}

impl Schedule {
    /// Runs until it is dropped.
    pub async fn run(&self, db: &Db) {
        // Whoever restarts after a failure has probably mended its cause.
        let mut after_a_failure = Duration::ZERO;
        let alarms = &db.bus().alarms;
        loop {
            alarms.note_use();
            let due_in = self.take_if_due(db, after_a_failure).await.unwrap_or_else(|error| {
                tracing::warn!(%error, "cannot tell whether a backup is due");
                Some(WHILE_HINDERED)
            });
            after_a_failure = AFTER_A_FAILURE.min(self.every);
            let longest = due_in.unwrap_or(self.every).min(self.every);
            tokio::select! {
                () = alarms.wait(Work::Backups, Some(longest.as_secs_f64())) => {}
                () = alarms.next_use(), if due_in.is_none() => {}
            }
            sleep(PAUSE).await;
        }
    }

    /// Gives the time until the next, or `None` while there is nothing to back up. An installation that is empty may
    /// have missed its settings, or be about to be restored, and must not push good backups out.
    async fn take_if_due(&self, db: &Db, after_a_failure: Duration) -> Result<Option<Duration>> {
        if !bulk::has_data(&mut *db.pool.acquire().await?).await? {
            return Ok(None);
        }
        let Some(mut turn) = db.try_turn("backup_schedule").await? else {
            return Ok(Some(WHILE_HINDERED));
        };
        let mut due_in = self.due_in(&mut turn, after_a_failure).await?;
        if due_in.is_none() {
            self.take_and_record(db, &mut turn).await?;
            due_in = self.due_in(&mut turn, AFTER_A_FAILURE.min(self.every)).await?;
        }
        turn.close().await?;
        Ok(Some(due_in.unwrap_or_default()))
    }

    /// `None` if it is due.
    async fn due_in(
        &self,
        connection: &mut PgConnection,
        after_a_failure: Duration,
    ) -> Result<Option<Duration>> {
        let seconds = sqlx::query_scalar!(
            "select extract(epoch from coalesce(failed_at, taken_at) - now())::float8
                    + case when failed_at is null then $1::float8 else $2::float8 end
             from backup_schedule",
            self.every.as_secs_f64(),
            after_a_failure.as_secs_f64(),
        );
        Ok(seconds
            .fetch_one(connection)
            .await?
            .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()))
    }

    async fn take_and_record(&self, db: &Db, turn: &mut PgConnection) -> Result {
        let began = sqlx::query_scalar!(r#"select now() as "now!""#).fetch_one(&mut *turn).await?;
        let file = self.folder.join(retention::name_for(began));
        match self.write(db, &file).await {
            Ok(bytes) => record_success(turn, began, &file, bytes).await,
            Err(error) => {
                let cause = match &error {
                    Error::File(error) => describe_folder_error(error),
                    other => other.to_string(),
                };
                record_failure(db, &format!("Cannot write {}: {cause}", file.display())).await
            }
        }
    }

    /// On a thread of its own, because it compresses and writes as it reads. Gives the file's size.
    async fn write(&self, db: &Db, file: &Path) -> Result<u64, Error> {
        let (db, folder, file) = (db.clone(), self.folder.clone(), file.to_owned());
        let writing = async move {
            DirBuilder::new().recursive(true).mode(0o700).create(&folder)?;
            remove(&folder, |files| {
                files.into_iter().filter(|name| is_unfinished(name)).collect()
            })?;
            take(&db, &Actor::System, &file, &Progress::default()).await?;
            remove(&folder, retention::surplus)?;
            Ok(file.metadata()?.len())
        };
        let (_still_wanted, abandoned) = oneshot::channel::<()>();
        let thread = tokio::task::spawn_blocking(move || {
            Handle::current().block_on(async {
                tokio::select! {
                    outcome = writing => outcome,
                    _ = abandoned => Ok(0),
                }
            })
        });
        thread.await.map_err(crate::Error::internal)?
    }
}

/// What a node that was killed has left of a scheduled backup.
fn is_unfinished(name: &str) -> bool {
    name.starts_with(".showroom-") && name.ends_with(UNFINISHED)
}

fn remove(folder: &Path, choose: impl FnOnce(Vec<String>) -> Vec<String>) -> std::io::Result<()> {
    let files =
        fs::read_dir(folder)?.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    choose(files.collect()).into_iter().try_for_each(|name| fs::remove_file(folder.join(name)))
}

async fn record_success(
    connection: &mut PgConnection,
    began: OffsetDateTime,
    file: &Path,
    bytes: u64,
) -> Result {
    sqlx::query!(
        "update backup_schedule set taken_at = $1, file = $2, bytes = $3, failed_at = null, last_error = null, admins_told_at = null",
        began,
        file.display().to_string(),
        bytes.cast_signed(),
    )
    .execute(connection)
    .await?;
    tracing::info!(file = %file.display(), bytes, "took a backup");
    Ok(())
}

/// The admins hear of it once a day.
async fn record_failure(db: &Db, cause: &str) -> Result {
    tracing::error!(cause, "a backup failed");
    let mut tx = db.pool.begin().await?;
    let is_news = sqlx::query_scalar!(
        "update backup_schedule
         set failed_at = now(), last_error = $1,
             admins_told_at = case when admins_told_at > now() - interval '1 day' then admins_told_at when $2 then now() end
         returning admins_told_at = now()",
        cause,
        admins::count(&mut *tx).await? > 0,
    );
    if is_news.fetch_one(&mut *tx).await? == Some(true) {
        admins::tell(&mut tx, Trouble::Backup).await?;
    }
    Ok(tx.commit().await?)
}
