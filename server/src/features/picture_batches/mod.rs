//! Pictures that are added in the background: those that an import links to, and those of a folder or a ZIP file.
//!
//! Each is a row of `picture_jobs`. They give their products no new version, so they hinder neither an edit nor an undo.

mod album;
mod work;

pub use album::{Collection, LARGEST_ZIP, Match, Spool};
use locale::translate;
use model::catalogue::{PictureBatch, PictureFailure};
use uuid::Uuid;
pub use work::finish;
pub(crate) use work::{due_in, work};

use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

/// `id` is an upload's, or an import's.
pub async fn get(db: &Db, actor: &Actor, id: Uuid) -> Result<PictureBatch> {
    require(actor, Operation::Get)?;
    let mut batch = counts(db, id).await?;
    if batch.total() == 0 {
        return Err(Error::NotFound("batch of pictures"));
    }
    let failures = sqlx::query_as!(
        PictureFailure,
        r#"select (select number from products where id = product_id), source, coalesce(cause, '') as "cause!"
           from picture_jobs where batch = $1 and state = 'failed' order by place limit 1000"#,
        id,
    );
    batch.failures = failures.fetch_all(&db.pool).await?;
    for failure in &mut batch.failures {
        failure.cause = translate(&failure.cause).to_owned();
    }
    Ok(batch)
}

/// Has the links that failed fetched again.
pub async fn retry(db: &Db, actor: &Actor, id: Uuid) -> Result<PictureBatch> {
    require(actor, Operation::Update)?;
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!(
        "update picture_jobs set state = 'waiting', attempts = 0, due_at = now(), cause = null
         where batch = $1 and state = 'failed' and host <> ''",
        id,
    )
    .execute(&mut *tx)
    .await?;
    tx.commit().await?;
    get(db, actor, id).await
}

/// A link that was fetched is remembered for good, so that it is not fetched again.
pub(crate) async fn discard_old(db: &Db) -> Result {
    sqlx::query!(
        "delete from picture_jobs where (state = 'failed' or host = '') and due_at < now() - interval '30 days'"
    )
    .execute(&db.pool)
    .await?;
    Ok(())
}

fn require(actor: &Actor, operation: Operation) -> Result {
    if actor.may(operation, Resource::Import) {
        Ok(())
    } else {
        actor.require(operation, Resource::Product)
    }
}

async fn counts(db: &Db, id: Uuid) -> Result<PictureBatch> {
    let counts = sqlx::query!(
        r#"select count(*) filter (where state = 'waiting') as "waiting!", count(*) filter (where state = 'added') as "added!",
                  count(*) filter (where state = 'known') as "known!", count(*) filter (where state = 'failed') as "failed!"
           from picture_jobs where batch = $1"#,
        id,
    );
    let row = counts.fetch_one(&db.pool).await?;
    Ok(PictureBatch {
        id,
        waiting: row.waiting,
        added: row.added,
        known: row.known,
        failed: row.failed,
        failures: Vec::new(),
    })
}
