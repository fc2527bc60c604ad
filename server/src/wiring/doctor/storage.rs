//! Disks, backups and the bucket.

use std::path::Path;

use model::health::Verdict::{self, Failing, Fine, Hint, Warning};
use nix::sys::statvfs::statvfs;
use time::OffsetDateTime;

use super::{Said, Surroundings, in_utc, unchecked};
use crate::{
    Actor, Db, Error, Result, ground::private::describe_folder_error, services::files,
    wiring::moving,
};

const GIGABYTE: f64 = 1e9;
/// How much later than its time a backup may finish.
const GRACE: time::Duration = time::Duration::HOUR;

pub fn disk_space(around: &Surroundings) -> Said {
    let backups = around.backups.as_ref().map(|schedule| &schedule.folder);
    let folders = [("the data", around.data_folder.as_ref()), ("backups", backups)];
    let each = folders.into_iter().filter_map(|(purpose, folder)| {
        let free = free_bytes(folder?)? / GIGABYTE;
        Some((judge(free), format!("{free:.1} GB are free for {purpose}.")))
    });
    match each.reduce(|one, other| (one.0.max(other.0), format!("{} {}", one.1, other.1))) {
        None => (
            Hint,
            "The database is on another server, whose disk cannot be seen from here.".to_owned(),
        ),
        Some((Fine, text)) => (Fine, text),
        Some((verdict, text)) => {
            (verdict, format!("{text} Delete what you can spare, or enlarge the disk."))
        }
    }
}

fn judge(free_gigabytes: f64) -> Verdict {
    match free_gigabytes {
        ..0.2 => Failing,
        ..2.0 => Warning,
        _ => Fine,
    }
}

/// The folder need not exist yet.
fn free_bytes(folder: &Path) -> Option<f64> {
    let disk =
        std::path::absolute(folder).ok()?.ancestors().find_map(|folder| statvfs(folder).ok())?;
    Some(disk.blocks_available() as f64 * disk.fragment_size() as f64)
}

/// In the folder, or where it would be made.
fn try_writing(folder: &Path) -> std::io::Result<()> {
    let folder = std::path::absolute(folder)?;
    tempfile::tempfile_in(folder.ancestors().find(|each| each.exists()).unwrap_or(&folder))
        .map(drop)
}

pub async fn backups(db: Option<&Db>, around: &Surroundings) -> Result<Said> {
    let Some(schedule) = &around.backups else {
        return Ok((
            Hint,
            "None are scheduled. Set SHOWROOM_BACKUP_DIR to a folder for them.".to_owned(),
        ));
    };
    if let Err(error) = try_writing(&schedule.folder) {
        let (folder, cause) = (schedule.folder.display(), describe_folder_error(&error));
        return Ok((
            Failing,
            format!("{folder} cannot be written to: {cause}. Check SHOWROOM_BACKUP_DIR."),
        ));
    }
    let Some(db) = db else { return unchecked() };
    let last = sqlx::query!(
        "select taken_at, file, pg_size_pretty(bytes) as size, last_error from backup_schedule"
    );
    let last = last.fetch_one(&db.pool).await?;
    let advice = "Check SHOWROOM_BACKUP_DIR and its disk, and restart Showroom to try again.";
    Ok(match (last.last_error, last.taken_at.zip(last.file)) {
        (Some(cause), _) => (Failing, format!("The last one failed. {cause}. {advice}")),
        (None, None) => (
            Hint,
            "None has been taken yet. Showroom takes the first once there is a user or a product."
                .to_owned(),
        ),
        (None, Some((time, _))) if OffsetDateTime::now_utc() - time - GRACE > schedule.every => (
            Failing,
            format!(
                "The last one is from {}, and the next is overdue. Start Showroom.",
                in_utc(time)
            ),
        ),
        (None, Some((_, file))) if !Path::new(&file).exists() => (
            Warning,
            format!(
                "The last one, {file}, is not on this machine. Unless it was moved or another node has it, take one with: showroom backup FILE"
            ),
        ),
        (None, Some((time, file))) => {
            let size = last.size.unwrap_or_default();
            (Fine, format!("The last one is from {}: {file}, {size}.", in_utc(time)))
        }
    })
}

pub async fn bucket(db: &Db) -> Result<Said> {
    // Sooner than the doctor gives up, which would blame the database.
    let tried = tokio::time::timeout(super::PATIENCE * 3 / 4, try_bucket(db)).await;
    match tried.unwrap_or_else(|_| Err(Error::internal("it took too long to answer"))) {
        Err(Error::Internal(cause)) => {
            Ok((Failing, format!("It cannot be used: {cause}. Check the SHOWROOM_S3 settings.")))
        }
        other => other,
    }
}

async fn try_bucket(db: &Db) -> Result<Said> {
    files::require_bucket_if_used(db).await?;
    let Ok(bucket) = db.bucket() else { return Ok((Hint, "There is none.".to_owned())) };
    let trial = files::put(db, "trial".into()).await?;
    bucket.get_part(trial, 1..3).await?;
    bucket.delete(trial).await?;
    // Another bucket would pass that too.
    let known =
        sqlx::query_scalar!("select id from bucket_objects where discard_after is null limit 1");
    if let Some(id) = known.fetch_optional(&db.pool).await? {
        bucket.get_part(id, 0..1).await?;
    }
    let places = moving::whereabouts(db, &Actor::System).await?;
    let works = format!("{bucket} works. Files in it: {}.", places.in_bucket.files);
    Ok(match places.in_postgres.files {
        0 => (Fine, works),
        left => (
            Warning,
            format!("{works} Still in Postgres: {left}. Run: showroom files move --to bucket"),
        ),
    })
}
