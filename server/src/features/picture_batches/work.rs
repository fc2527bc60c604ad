//! Fetches and adds the pictures that are waiting.

use std::{
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
    time::Duration,
};

use formats::picture::LARGEST_PICTURE;
use futures::future::try_join_all;
use locale::mark;
use model::catalogue::PictureBatch;
use sqlx::{Executor, PgExecutor};
use tokio::time::sleep;
use uuid::Uuid;

use crate::{
    Actor, Db, Error, Progress, Result,
    services::{
        outbound::{self, Failure},
        rules::Operation,
    },
    subjects::catalogue::{edit::Edit, pictures::Prepared},
};

/// On each node.
const AT_ONCE: usize = 6;
/// On all nodes together.
const AT_ONCE_FOR_A_HOST: i64 = 3;
/// The seconds before each further try.
const WAITS: [f64; 2] = [2.0, 8.0];
const TIME_TO_FETCH: Duration = Duration::from_secs(60);
const PAUSE: Duration = Duration::from_millis(200);
/// A host that is not told may answer in a format that cannot be read here.
const ACCEPT: &str = "image/jpeg, image/png, image/webp, image/gif";

struct Job {
    batch: Uuid,
    place: i32,
    product_id: Uuid,
    source: String,
    alt: String,
    file: Option<Vec<u8>>,
    attempts: i32,
}

/// Works on a batch here, beside any node that does, until none of it is waiting.
pub async fn finish(db: &Db, actor: &Actor, id: Uuid, progress: &Progress) -> Result<PictureBatch> {
    super::require(actor, Operation::Update)?;
    let working = async {
        loop {
            work(db, Some(id)).await?;
            sleep(PAUSE).await;
        }
    };
    let watching = async {
        while let batch @ PictureBatch { waiting: 1.., .. } = super::counts(db, id).await? {
            progress.set(
                0..100,
                (batch.total() - batch.waiting).unsigned_abs(),
                batch.total().unsigned_abs(),
            );
            sleep(PAUSE).await;
        }
        super::get(db, actor, id).await
    };
    tokio::select! { outcome = working => outcome, outcome = watching => outcome }
}

/// Goes on for as long as something is due, in `batch` or in any.
pub async fn work(db: &Db, batch: Option<Uuid>) -> Result {
    let is_any =
        sqlx::query_scalar!("select exists (select from picture_jobs where state = 'waiting')");
    if is_any.fetch_one(&db.pool).await? != Some(true) {
        return Ok(());
    }
    let busy = AtomicUsize::new(0);
    let worker = async |_| loop {
        match claim(db, batch).await? {
            Some(job) => {
                busy.fetch_add(1, Relaxed);
                job.run(db).await?;
                busy.fetch_sub(1, Relaxed);
            }
            // What another is at work on may be holding up the rest.
            None if busy.load(Relaxed) > 0 => sleep(PAUSE).await,
            None => return Ok::<_, Error>(()),
        }
    };
    try_join_all((0..AT_ONCE).map(worker)).await.map(drop)
}

/// The seconds until a picture is due.
pub(crate) async fn due_in(db: &Db) -> Result<Option<f64>> {
    let due = sqlx::query_scalar!(
        "select extract(epoch from min(due_at) - now())::float8 from picture_jobs where state = 'waiting'"
    );
    Ok(due.fetch_one(&db.pool).await?)
}

/// A product's pictures are taken one after another, which keeps them in order.
async fn claim(db: &Db, batch: Option<Uuid>) -> Result<Option<Job>> {
    let mut tx = db.pool.begin().await?;
    // So that two nodes do not both take a host's last place.
    tx.execute("select pg_advisory_xact_lock(hashtext('picture_jobs'))").await?;
    let job = sqlx::query_as!(
        Job,
        r#"with recursive hosts (name) as (
               select min(host) from picture_jobs where state = 'waiting'
               union all
               select (select min(host) from picture_jobs where state = 'waiting' and host > name) from hosts where name is not null
           )
           update picture_jobs set is_claimed = true, due_at = now() + interval '3 minutes', attempts = attempts + 1
           where (batch, place) = (
               select batch, place from hosts, lateral (
                   select batch, place from picture_jobs own
                   where state = 'waiting' and host = name and due_at <= now() and batch = coalesce($1, batch)
                     and not exists (
                         select from picture_jobs
                         where product_id = own.product_id and state = 'waiting' and batch = own.batch and place < own.place offset 0
                     )
                   order by batch, place limit 1
               ) next
               where (select count(*) from picture_jobs where is_claimed and host = name and due_at > now()) < $2
               limit 1
           )
           returning batch, place, product_id as "product_id!", source, alt, file, attempts"#,
        batch,
        AT_ONCE_FOR_A_HOST,
    );
    let job = job.fetch_optional(&mut *tx).await?;
    tx.commit().await?;
    Ok(job)
}

impl Job {
    async fn run(mut self, db: &Db) -> Result {
        let failure = match self.prepare(db).await? {
            Err(failure) => failure,
            Ok(picture) => match self.add(db, picture).await {
                Err(Error::Invalid(faults)) => {
                    Failure::Final(faults.into_iter().map(|(_, cause)| cause).collect())
                }
                // An import holds the catalogue, which is no fault of the picture's.
                Err(Error::Refused(_)) => return self.put_off(db, 10.0, self.attempts - 1).await,
                outcome => return outcome,
            },
        };
        match (&failure, WAITS.get(self.attempts as usize - 1)) {
            (Failure::Passing(_), Some(&seconds)) => self.put_off(db, seconds, self.attempts).await,
            _ => self.settle(&db.pool, "failed", Some(&failure.to_string()), None).await.map(drop),
        }
    }

    async fn prepare(&mut self, db: &Db) -> Result<Result<Prepared, Failure>> {
        if self.attempts as usize > WAITS.len() + 1 {
            return Ok(Err(Failure::Final(
                mark!("The server stopped each time that it tried this.").to_owned(),
            )));
        }
        let bytes = match self.file.take() {
            Some(file) => Ok(file),
            None => match self.fetched_for_another(db).await? {
                Some(picture) => return Ok(Ok(picture)),
                None => self.fetch(db).await,
            },
        };
        Ok(match bytes {
            Ok(bytes) => {
                Prepared::new(bytes).await.map_err(|invalid| Failure::Final(invalid.to_string()))
            }
            Err(failure) => Err(failure),
        })
    }

    async fn fetch(&self, db: &Db) -> Result<Vec<u8>, Failure> {
        outbound::download(db, &self.source, ACCEPT, LARGEST_PICTURE, TIME_TO_FETCH)
            .await?
            .whole()
            .await
    }

    /// Variants often share a link.
    async fn fetched_for_another(&self, db: &Db) -> Result<Option<Prepared>> {
        let earlier = sqlx::query_scalar!(
            "select picture_id from picture_jobs where state = 'added' and source = $1 and batch = $2 limit 1",
            self.source,
            self.batch,
        );
        match earlier.fetch_optional(&db.pool).await?.flatten() {
            // If the bucket does not give it, its host may.
            Some(id) => Ok(Prepared::copy_of(db, id).await.unwrap_or(None)),
            None => Ok(None),
        }
    }

    async fn add(&self, db: &Db, mut picture: Prepared) -> Result {
        if !picture.is_among_those_of(&db.pool, self.product_id).await? {
            picture = picture.deposit(db).await;
        }
        let mut edit = Edit::within(db, db.begin_as(&Actor::System).await?, &Actor::System).await?;
        if picture.is_among_those_of(&mut *edit.tx, self.product_id).await? {
            self.settle(&mut *edit.tx, "known", None, None).await?;
            return Ok(edit.tx.commit().await?);
        }
        let added = picture.store(&mut edit, self.product_id, &self.alt).await?;
        // Otherwise its import has been undone meanwhile.
        if self.settle(&mut *edit.tx, "added", None, Some(added.id)).await? {
            edit.is_public = true;
            edit.commit().await?;
        }
        Ok(())
    }

    /// Returns whether it was still waiting.
    async fn settle(
        &self,
        executor: impl PgExecutor<'_>,
        state: &str,
        cause: Option<&str>,
        picture: Option<Uuid>,
    ) -> Result<bool> {
        let settled = sqlx::query!(
            "update picture_jobs set state = $3, cause = $4, picture_id = $5, file = null, is_claimed = false, due_at = now()
             where batch = $1 and place = $2 and state = 'waiting'",
            self.batch,
            self.place,
            state,
            cause,
            picture,
        );
        Ok(settled.execute(executor).await?.rows_affected() == 1)
    }

    async fn put_off(&self, db: &Db, seconds: f64, attempts: i32) -> Result {
        sqlx::query!(
            "update picture_jobs set is_claimed = false, due_at = now() + make_interval(secs => $3), attempts = $4
             where batch = $1 and place = $2",
            self.batch,
            self.place,
            seconds,
            attempts,
        )
        .execute(&db.pool)
        .await?;
        Ok(())
    }
}
