//! Where the bytes of pictures, documents and attachments are: in their row, or in the bucket if there is one.
//!
//! An object is put there before the transaction that names it, and removed by the sweep once no row does.

mod bucket;

use std::ops::Range;

pub use bucket::Bucket;
use bytes::Bytes;
use futures::future::try_join_all;
use sqlx::PgConnection;
use uuid::Uuid;

use crate::{Db, Error, Result};

const DISCARDED_AT_ONCE: i64 = 16;

/// A file, as the two columns of its row. One of them is null.
pub(crate) enum Content {
    Bytes(Bytes),
    Object(Uuid),
}

impl Content {
    pub fn of(bytes: Option<Vec<u8>>, object: Option<Uuid>) -> Self {
        object.map_or_else(|| Self::Bytes(bytes.unwrap_or_default().into()), Self::Object)
    }

    pub fn bytes(&self) -> Option<&[u8]> {
        if let Self::Bytes(bytes) = self { Some(bytes) } else { None }
    }

    pub fn object(&self) -> Option<Uuid> {
        if let Self::Object(id) = self { Some(*id) } else { None }
    }

    /// Puts it in the bucket, if there is one. While that fails it stays for Postgres, so that no upload is lost.
    pub async fn deposit(self, db: &Db) -> Self {
        if let (Self::Bytes(bytes), Some(_)) = (&self, db.optional_part::<Bucket>()) {
            match put(db, bytes.clone()).await {
                Ok(id) => return Self::Object(id),
                Err(error) => tracing::warn!(%error, "a file is kept in Postgres instead"),
            }
        }
        self
    }

    pub async fn read(self, db: &Db) -> Result<Vec<u8>> {
        match self {
            Self::Bytes(bytes) => Ok(bytes.into()),
            Self::Object(id) => Ok(db.bucket()?.get(id).await?.into()),
        }
    }

    /// For a row whose bytes were cut to `part` by the query.
    pub async fn read_part(self, db: &Db, part: Range<i32>) -> Result<Vec<u8>> {
        match self {
            Self::Bytes(bytes) => Ok(bytes.into()),
            Self::Object(id) => Ok(db.bucket()?.get_part(id, part).await?.into()),
        }
    }
}

impl Db {
    pub(crate) fn bucket(&self) -> Result<&Bucket> {
        self.optional_part().ok_or_else(|| {
            Error::internal("some files are in a bucket, and SHOWROOM_S3_URL is not set")
        })
    }
}

/// Fails if some files could not be read with this node's settings.
pub async fn require_bucket_if_used(db: &Db) -> Result {
    let in_use =
        sqlx::query_scalar!("select id from bucket_objects where discard_after is null limit 1");
    in_use.fetch_optional(&db.pool).await?.map_or(Ok(()), |_| db.bucket().map(drop))
}

/// Makes an object, which a row has an hour to name.
pub(crate) async fn put(db: &Db, bytes: Bytes) -> Result<Uuid> {
    let id = register(&db.pool, &bytes).await?;
    db.bucket()?.put(id, bytes).await?;
    Ok(id)
}

/// Gives the name of an object that is about to be made.
pub(crate) async fn register(executor: impl sqlx::PgExecutor<'_>, bytes: &[u8]) -> Result<Uuid> {
    let id = Uuid::new_v4();
    sqlx::query!(
        "insert into bucket_objects (id, size, discard_after) values ($1, $2, now() + interval '1 hour')",
        id,
        i32::try_from(bytes.len()).map_err(Error::internal)?,
    )
    .execute(executor)
    .await?;
    Ok(id)
}

/// No object is removed until this connection is closed, so that all which it has seen named can be read.
pub(crate) async fn hold_objects(connection: &mut PgConnection) -> Result {
    sqlx::query("select pg_advisory_lock_shared(hashtext('bucket_objects'))")
        .execute(connection)
        .await?;
    Ok(())
}

/// Removes the objects that no row names, unless a backup or another node has them just now.
pub(crate) async fn discard_unused(db: &Db) -> Result {
    let Some(bucket) = db.optional_part::<Bucket>() else { return Ok(()) };
    loop {
        let mut tx = db.pool.begin().await?;
        let unused = sqlx::query_scalar!(
            "delete from bucket_objects
             where id in (select id from bucket_objects where discard_after <= now() limit $1 for update skip locked)
               and (select pg_try_advisory_xact_lock(hashtext('bucket_objects')))
             returning id",
            DISCARDED_AT_ONCE,
        );
        let unused = unused.fetch_all(&mut *tx).await?;
        try_join_all(unused.iter().map(|&id| bucket.delete(id))).await?;
        tx.commit().await?;
        if unused.is_empty() {
            return Ok(());
        }
    }
}
