//! Keeps an uploaded file in Postgres, in pieces, so that any node can work on it and none holds it whole.

use locale::t;
use model::{
    FieldErrors,
    import::{Import, ImportOptions, ImportState},
};
use tempfile::NamedTempFile;
use tokio::io::AsyncWriteExt;
use uuid::Uuid;

use super::{
    LARGEST_FILE,
    record::{self, Requester},
};
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

const PIECE: usize = 1024 * 1024;
const MOST_WAITING: i64 = 100;

/// One that is dropped unfinished is swept away later.
pub struct Upload<'a> {
    db: &'a Db,
    actor: &'a Actor,
    pieces: Pieces,
}

/// An import's file, as it is stored.
pub(super) struct Pieces {
    id: Uuid,
    unsaved: Vec<u8>,
    size: usize,
    count: i32,
}

pub fn check_size(bytes: u64) -> Result {
    if bytes > LARGEST_FILE as u64 {
        return Err(FieldErrors::one("file", t!("A file can be 256 MB at most. Split it.")).into());
    }
    Ok(())
}

impl<'a> Upload<'a> {
    pub async fn begin(db: &'a Db, actor: &'a Actor, file_name: &str) -> Result<Self> {
        actor.require(Operation::Create, Resource::Import)?;
        let waiting = sqlx::query_scalar!(
            "select count(*) from imports where state in ('checking', 'checked')"
        );
        if waiting.fetch_one(&db.pool).await? >= Some(MOST_WAITING) {
            return Err(Error::Refused(t!(
                "{most} imports are waiting. Apply or discard some first.",
                most = MOST_WAITING
            )));
        }
        let id =
            record::create(&db.pool, &Requester::of(actor), file_name, &ImportOptions::default())
                .await?;
        Ok(Self { db, actor, pieces: Pieces::of(id) })
    }

    /// Has it begin with the columns that were chosen for the last such upload with its headings.
    pub async fn recall_choices(&self) -> Result {
        sqlx::query!("update imports set recalls_choices = true where id = $1", self.pieces.id)
            .execute(&self.db.pool)
            .await?;
        Ok(())
    }

    pub async fn write(&mut self, bytes: &[u8]) -> Result {
        self.pieces.write(self.db, bytes).await
    }

    /// The file is then checked in the background.
    pub async fn finish(mut self) -> Result<Import> {
        self.pieces.save(self.db).await?;
        let tx = self.db.begin_change(self.actor).await?;
        record::request(tx, self.actor, self.pieces.id, ImportState::Checking).await
    }
}

impl Pieces {
    pub fn of(id: Uuid) -> Self {
        Self { id, unsaved: Vec::new(), size: 0, count: 0 }
    }

    pub async fn write(&mut self, db: &Db, bytes: &[u8]) -> Result {
        self.size += bytes.len();
        check_size(self.size as u64)?;
        self.unsaved.extend(bytes);
        if self.unsaved.len() >= PIECE { self.save(db).await } else { Ok(()) }
    }

    pub async fn save(&mut self, db: &Db) -> Result {
        sqlx::query!(
            "insert into import_pieces values ($1, $2, $3)",
            self.id,
            self.count,
            self.unsaved
        )
        .execute(&db.pool)
        .await?;
        self.count += 1;
        self.unsaved.clear();
        Ok(())
    }
}

pub(super) async fn download(db: &Db, id: Uuid) -> Result<NamedTempFile> {
    let copy = NamedTempFile::new()?;
    let mut file = tokio::fs::File::from_std(copy.reopen()?);
    for position in 0.. {
        let piece = sqlx::query_scalar!(
            "select bytes from import_pieces where import_id = $1 and position = $2",
            id,
            position
        );
        let Some(bytes) = piece.fetch_optional(&db.pool).await? else { break };
        file.write_all(&bytes).await?;
    }
    file.flush().await?;
    Ok(copy)
}
