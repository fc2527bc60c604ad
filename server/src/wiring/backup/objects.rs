//! The bucket's files in a backup, so that it is whole without that bucket.

use std::{
    fs::File,
    io::{Read, Seek, Write},
};

use futures::{StreamExt, TryStreamExt, future::try_join_all, stream};
use sqlx::PgConnection;
use uuid::Uuid;
use zip::{CompressionMethod, ZipArchive, ZipWriter, write::SimpleFileOptions};

use super::Error;
use crate::{
    Db, Progress,
    services::files::{self, Bucket, Content},
    wiring::moving::{self, FILES_AT_ONCE},
};

const FOLDER: &str = "files/";

pub(super) async fn write(
    db: &Db,
    objects: &[(Uuid, i32)],
    archive: &mut ZipWriter<impl Write + Seek>,
    progress: &Progress,
) -> Result<(), Error> {
    // Most are compressed already.
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let fetch = |(id, size)| async move {
        crate::Result::Ok((id, db.bucket()?.get_exactly(id, size).await?))
    };
    let fetched = stream::iter(objects.iter().copied()).map(fetch);
    let (mut fetched, mut done) = (fetched.buffer_unordered(FILES_AT_ONCE), 0);
    while let Some((id, bytes)) = fetched.try_next().await.map_err(Error::Bucket)? {
        archive.start_file(format!("{FOLDER}{id}"), options)?;
        archive.write_all(&bytes)?;
        done += 1;
        progress.set(50..99, done, objects.len() as u64);
    }
    Ok(())
}

/// Reads each to its end, which checks its CRC, and says how many there are.
pub(super) fn check(archive: &mut ZipArchive<File>) -> Result<u64, Error> {
    let mut count = 0;
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index)?;
        if entry.name_raw().starts_with(FOLDER.as_bytes()) {
            std::io::copy(&mut entry, &mut std::io::sink())?;
            count += 1;
        }
    }
    Ok(count)
}

/// All that this installation has put in its bucket, with their sizes.
pub(super) async fn all(connection: &mut PgConnection) -> sqlx::Result<(Vec<Uuid>, Vec<i32>)> {
    let rows = sqlx::query!("select id, size from bucket_objects").fetch_all(connection).await?;
    Ok(rows.into_iter().map(|row| (row.id, row.size)).unzip())
}

/// Into this installation's bucket, or else into Postgres. Each gets a new name, so that a copy never removes
/// an object of the installation that it was made from. `replaced` are left for the sweep.
pub(super) async fn load(
    db: &Db,
    connection: &mut PgConnection,
    archive: &mut ZipArchive<File>,
    (replaced, sizes): &(Vec<Uuid>, Vec<i32>),
    progress: &Progress,
) -> Result<(), Error> {
    let (objects, mut done) = (moving::objects_in_use(connection).await?, 0);
    for some in objects.chunks(FILES_AT_ONCE) {
        let mut uploads = Vec::new();
        for &(id, size) in some {
            let mut bytes = Vec::new();
            let entry = archive.by_name(&format!("{FOLDER}{id}"))?;
            entry.take(size.unsigned_abs().into()).read_to_end(&mut bytes)?;
            let content = match db.optional_part::<Bucket>() {
                Some(bucket) => {
                    let name = files::register(&mut *connection, &bytes).await?;
                    uploads.push(bucket.put(name, bytes.into()));
                    Content::Object(name)
                }
                None => Content::Bytes(bytes.into()),
            };
            moving::replace(connection, id, &content).await?;
        }
        try_join_all(uploads).await?;
        done += some.len() as u64;
        progress.set(80..99, done, objects.len() as u64);
    }
    sqlx::query!("delete from bucket_objects where discard_after is not null")
        .execute(&mut *connection)
        .await?;
    sqlx::query!(
        "insert into bucket_objects select *, now() from unnest($1::uuid[], $2::integer[])",
        replaced,
        sizes
    )
    .execute(connection)
    .await?;
    Ok(())
}
