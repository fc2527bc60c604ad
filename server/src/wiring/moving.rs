//! Moves files between Postgres and the bucket, while the site is in use.
//!
//! Each file changes place in a commit of its own, so a move that is cut off goes on where it stopped.

use futures::{StreamExt, TryStreamExt, stream};
use sqlx::{AssertSqlSafe, PgConnection};
use uuid::Uuid;

use crate::{
    Actor, Db, Progress, Result,
    services::{
        files::{self, Content},
        rules::{Operation, Resource},
    },
};

/// Each may be 20 MB, and is held in memory.
pub(super) const FILES_AT_ONCE: usize = 4;
const PAGE: i64 = 500;

/// The two columns that hold one kind of file.
struct Slot {
    table: &'static str,
    /// A row's key, as a UUID and an integer.
    key: &'static str,
    bytes: &'static str,
    object: &'static str,
}

const SLOTS: [Slot; 4] = [
    Slot {
        table: "product_picture_files",
        key: "picture_id, width",
        bytes: "bytes",
        object: "object",
    },
    Slot { table: "product_documents", key: "id, 0", bytes: "bytes", object: "object" },
    Slot { table: "attachments", key: "id, 0", bytes: "bytes", object: "object" },
    Slot { table: "attachments", key: "id, 0", bytes: "whole", object: "whole_object" },
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Amount {
    pub files: u64,
    pub bytes: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Whereabouts {
    pub in_postgres: Amount,
    pub in_bucket: Amount,
}

pub async fn whereabouts(db: &Db, actor: &Actor) -> Result<Whereabouts> {
    actor.require(Operation::Get, Resource::Installation)?;
    let sizes = SLOTS.map(|Slot { table, bytes, .. }| {
        format!("select length({bytes}) as size from {table} where {bytes} is not null")
    });
    let in_use = "select size from bucket_objects where discard_after is null";
    Ok(Whereabouts {
        in_postgres: total(db, &sizes.join(" union all ")).await?,
        in_bucket: total(db, in_use).await?,
    })
}

pub async fn move_to_bucket(db: &Db, actor: &Actor, progress: &Progress) -> Result {
    actor.require(Operation::Update, Resource::Installation)?;
    let (mut done, all) = (0, whereabouts(db, actor).await?.in_postgres.files);
    for slot in &SLOTS {
        let mut after = (Uuid::nil(), 0);
        while let keys @ [.., last] = &slot.keys_after(db, after).await?[..] {
            let moves = stream::iter(keys).map(|&key| slot.move_to_bucket(db, key));
            moves.buffer_unordered(FILES_AT_ONCE).try_collect::<()>().await?;
            (after, done) = (*last, done + keys.len() as u64);
            progress.set(0..100, done, all);
        }
    }
    Ok(())
}

/// Each object is removed from the bucket afterwards.
pub async fn move_to_postgres(db: &Db, actor: &Actor, progress: &Progress) -> Result {
    actor.require(Operation::Update, Resource::Installation)?;
    let mut own_connection = db.pool.acquire().await?.detach();
    files::hold_objects(&mut own_connection).await?;
    let objects = objects_in_use(&mut own_connection).await?;
    let moves = stream::iter(&objects).map(async |&(id, size)| {
        let content = Content::Bytes(db.bucket()?.get_exactly(id, size).await?);
        let mut tx = db.begin_as(&Actor::System).await?;
        replace(&mut tx, id, &content).await?;
        Result::<()>::Ok(tx.commit().await?)
    });
    let (mut moves, mut done) = (moves.buffer_unordered(FILES_AT_ONCE), 0);
    while moves.try_next().await?.is_some() {
        done += 1;
        progress.set(0..90, done, objects.len() as u64);
    }
    // Closing would let go only a moment later.
    sqlx::query("select pg_advisory_unlock_all()").execute(&mut own_connection).await?;
    files::discard_unused(db).await
}

/// With their sizes.
pub(super) async fn objects_in_use(connection: &mut PgConnection) -> Result<Vec<(Uuid, i32)>> {
    let rows = sqlx::query!("select id, size from bucket_objects where discard_after is null");
    Ok(rows.map(|row| (row.id, row.size)).fetch_all(connection).await?)
}

/// Gives the row that names `object` this content instead. The connection must act for the system.
pub(super) async fn replace(connection: &mut PgConnection, object: Uuid, by: &Content) -> Result {
    for Slot { table, bytes, object: column, .. } in SLOTS {
        let sql = format!("update {table} set {bytes} = $2, {column} = $3 where {column} = $1");
        let update =
            sqlx::query(AssertSqlSafe(sql)).bind(object).bind(by.bytes()).bind(by.object());
        if update.execute(&mut *connection).await?.rows_affected() > 0 {
            break;
        }
    }
    Ok(())
}

async fn total(db: &Db, sizes: &str) -> Result<Amount> {
    let sql = format!("select count(*), coalesce(sum(size), 0) from ({sizes}) sizes");
    let mut tx = db.begin_as(&Actor::System).await?;
    let (files, bytes): (i64, i64) = sqlx::query_as(AssertSqlSafe(sql)).fetch_one(&mut *tx).await?;
    tx.commit().await?;
    Ok(Amount { files: files.unsigned_abs(), bytes: bytes.unsigned_abs() })
}

impl Slot {
    async fn keys_after(&self, db: &Db, (id, part): (Uuid, i32)) -> Result<Vec<(Uuid, i32)>> {
        let Self { table, key, bytes, .. } = self;
        let sql = format!(
            "select {key} from {table} where {bytes} is not null and ({key}) > ($1, $2) order by 1, 2 limit {PAGE}"
        );
        let mut tx = db.begin_as(&Actor::System).await?;
        let keys =
            sqlx::query_as(AssertSqlSafe(sql)).bind(id).bind(part).fetch_all(&mut *tx).await?;
        tx.commit().await?;
        Ok(keys)
    }

    /// No transaction waits for the bucket. If the row goes meanwhile, the sweep removes the object.
    async fn move_to_bucket(&self, db: &Db, (id, part): (Uuid, i32)) -> Result {
        let Self { table, key, bytes, object } = self;
        let row = format!("({key}) = ($1, $2) and {bytes} is not null");
        let read = AssertSqlSafe(format!("select {bytes} from {table} where {row}"));
        let mut tx = db.begin_as(&Actor::System).await?;
        let file: Option<Vec<u8>> =
            sqlx::query_scalar(read).bind(id).bind(part).fetch_optional(&mut *tx).await?;
        tx.commit().await?;
        let Some(file) = file else { return Ok(()) };
        let name = files::put(db, file.into()).await?;
        let write = format!("update {table} set {bytes} = null, {object} = $3 where {row}");
        let mut tx = db.begin_as(&Actor::System).await?;
        sqlx::query(AssertSqlSafe(write)).bind(id).bind(part).bind(name).execute(&mut *tx).await?;
        Ok(tx.commit().await?)
    }
}
