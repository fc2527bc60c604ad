use std::{
    fs::File,
    io::{BufWriter, Write},
    path::Path,
};

use futures::TryStreamExt;
use sqlx::{Executor, PgConnection};
use time::OffsetDateTime;
use zip::{ZipWriter, write::SimpleFileOptions};

use super::{Backup, Error, FORMAT, MANIFEST, Manifest, objects, tables};
use crate::{
    Actor, Db, Progress,
    ground::db::NO_TIME_LIMITS,
    services::{
        files,
        rules::{Operation, Resource},
    },
    wiring::moving,
};

pub(super) const UNFINISHED: &str = ".unfinished";

/// Reads one moment of the database, while it is in use. The file gets its name only once it has been
/// read back whole, and only its owner can read it.
pub async fn take(
    db: &Db,
    actor: &Actor,
    path: &Path,
    progress: &Progress,
) -> Result<Manifest, Error> {
    actor.require(Operation::Get, Resource::Installation)?;
    let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    let prefix = format!(".{:.40}", path.file_name().unwrap_or_default().to_string_lossy());
    let unfinished =
        tempfile::Builder::new().prefix(&prefix).suffix(UNFINISHED).tempfile_in(folder)?;
    let mut archive = ZipWriter::new(BufWriter::new(unfinished.as_file()));

    let mut connection = db.pool.acquire().await?.detach();
    connection.execute(NO_TIME_LIMITS).await?;
    files::hold_objects(&mut connection).await?;
    connection
        .execute("begin isolation level repeatable read read only; set local showroom.system = on")
        .await?;
    if path.metadata().is_ok_and(|file| file.len() > 0)
        && !crate::wiring::bulk::has_data(&mut connection).await?
    {
        return Err(Error::WouldReplace);
    }
    let in_bucket = moving::objects_in_use(&mut connection).await?;
    let manifest =
        write_tables(&mut connection, &mut archive, in_bucket.len() as u64, progress).await?;
    connection.execute("commit").await?;
    objects::write(db, &in_bucket, &mut archive, progress).await?;
    archive.start_file(MANIFEST, SimpleFileOptions::default())?;
    serde_json::to_writer_pretty(&mut archive, &manifest).map_err(std::io::Error::from)?;
    archive.finish()?.flush()?;

    unfinished.as_file().sync_all()?;
    Backup::open(unfinished.path())?;
    unfinished.persist(path).map_err(|error| error.error)?;
    File::open(folder)?.sync_all()?;
    Ok(manifest)
}

async fn write_tables(
    connection: &mut PgConnection,
    archive: &mut ZipWriter<BufWriter<&File>>,
    objects: u64,
    progress: &Progress,
) -> Result<Manifest, Error> {
    let migration = sqlx::query_scalar("select max(version) from _sqlx_migrations")
        .fetch_one(&mut *connection)
        .await?;
    let (taken_at, mut tables) = (OffsetDateTime::now_utc(), tables(connection).await?);
    let (mut done, expected) = (0_u64, tables.iter().map(|table| table.rows).sum());
    for table in &mut tables {
        archive.start_file(
            table.entry(),
            SimpleFileOptions::default().large_file(true).compression_level(Some(3)),
        )?;
        let mut entry = BufWriter::with_capacity(256 * 1024, &mut *archive);
        let copy = format!("copy (select {} from {}) to stdout", table.columns, table.name);
        let mut pieces = connection.copy_out_raw(&copy).await?;
        table.rows = 0;
        // Postgres sends one row to a piece.
        while let Some(row) = pieces.try_next().await? {
            entry.write_all(&row)?;
            (table.rows, done) = (table.rows + 1, done + 1);
            progress.set(0..if objects > 0 { 50 } else { 99 }, done, expected);
        }
        entry.into_inner().map_err(|error| error.into_error())?;
    }
    Ok(Manifest {
        format: FORMAT,
        release: env!("CARGO_PKG_VERSION").to_owned(),
        migration,
        taken_at,
        tables,
        objects,
    })
}
