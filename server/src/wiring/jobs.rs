//! Work that no request waits for. Any number of nodes may run it at once.

use std::time::Duration;

use futures::future::OptionFuture;
use tokio::time::{sleep, timeout};

use crate::{
    Db, Result,
    features::{certificate, import, inbox, letters, picture_batches, webhooks},
    services::{
        bus::{self, Work},
        files,
        mail::{self, Mailer},
    },
    subjects::{
        catalogue::missed_searches,
        chat::{attachments, notify, rooms},
    },
};

const SECOND: Duration = Duration::from_secs(1);
const SWEEP_WHILE_USED: Duration = Duration::from_secs(5 * 60);
/// Seldom, because it wakes a hosted database that has gone to sleep.
const SWEEP_WHILE_IDLE: Duration = Duration::from_secs(6 * 60 * 60);

struct Job<'a> {
    db: &'a Db,
    what: &'static str,
    alarm: Work,
    /// The least time between two looks for work.
    pause: Duration,
}

/// Runs until it is dropped.
pub async fn run(db: &Db, mailer: &Mailer) {
    let (job, delay) = (|what, alarm, pause| Job { db, what, alarm, pause }, mailer.unread_delay);
    tokio::join!(
        job("sending email", Work::Mail, SECOND / 2)
            .repeat(|| letters::send_next(db, mailer), || mail::due_in(db)),
        job("importing", Work::Imports, SECOND / 4)
            .repeat(|| import::work_on_next(db), || import::due_in(db)),
        job("adding pictures", Work::Pictures, SECOND).repeat(
            || async { picture_batches::work(db, None).await.map(|()| false) },
            || picture_batches::due_in(db)
        ),
        job("fetching feeds", Work::Feeds, SECOND)
            .repeat(|| import::feeds::fetch_next(db), || import::feeds::due_in(db)),
        job("finding unread messages", Work::UnreadMail, SECOND)
            .repeat(|| notify::email::queue_due(db, delay), || notify::email::due_in(db, delay)),
        job("pushing", Work::Pushes, SECOND)
            .repeat(|| notify::push_job::work(db, mailer), || notify::push_job::due_in(db)),
        job("watching questions", Work::Questions, SECOND)
            .repeat(|| inbox::watch::work(db, delay), || inbox::watch::due_in(db, delay)),
        OptionFuture::from(
            mailer.imap.as_ref().map(|imap| inbox::email::mailbox::keep_reading(db, imap))
        ),
        webhooks::keep_delivering(db),
        announce_messages(db),
        keep_sweeping(db),
    );
}

impl Job<'_> {
    /// `work` says whether it found any. `due_in` gives the seconds until more is due, if any is.
    async fn repeat<Working, Asking>(self, work: impl Fn() -> Working, due_in: impl Fn() -> Asking)
    where
        Working: Future<Output = Result<bool>>,
        Asking: Future<Output = Result<Option<f64>>>,
    {
        let alarms = &self.db.bus().alarms;
        loop {
            alarms.note_use();
            let round = async {
                while work().await? {}
                due_in().await
            };
            let due_in = round.await.unwrap_or_else(|error| {
                report(self.what, &error);
                Some(0.0)
            });
            tokio::join!(sleep(self.pause), alarms.wait(self.alarm, due_in));
        }
    }
}

/// Once a second at most, and after their commits, because a commit that notifies takes a database-wide lock.
async fn announce_messages(db: &Db) {
    loop {
        db.bus().alarms.rung(Work::SentMessages).await;
        if bus::announce_messages(db).await.is_err() {
            db.bus().alarms.ring_all();
        }
        sleep(SECOND).await;
    }
}

async fn keep_sweeping(db: &Db) {
    let alarms = &db.bus().alarms;
    loop {
        if let Err(error) = sweep(db).await {
            report("removing expired rows", &error);
        }
        sleep(SWEEP_WHILE_USED).await;
        let _ = timeout(SWEEP_WHILE_IDLE, alarms.next_use()).await;
        // In case a node died between making work and announcing it.
        alarms.ring_all();
    }
}

fn report(what: &str, error: &crate::Error) {
    // Requests report an outage already.
    if error.status() != 503 {
        tracing::error!(%error, "{what} failed");
    }
}

/// Nothing accepts an expired row, so but for old questions and searches this only frees the space.
async fn sweep(db: &Db) -> Result {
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
    sqlx::query!(
        "with joining as (delete from organisation_invitations where expires_at < now())
         delete from invitations where expires_at < now()"
    )
    .execute(&db.pool)
    .await?;
    webhooks::discard_old(db).await?;
    // So that the cached pages, which name a product's contact, follow.
    sqlx::query!("update users set suspended_until = null where suspended_until < now()")
        .execute(&db.pool)
        .await?;
    certificate::discard_unwanted(db).await?;
    import::discard_forgotten(db).await?;
    import::feeds::follow_up_on_all(db).await?;
    picture_batches::discard_old(db).await?;
    attachments::discard_unsent(db).await?;
    inbox::discard_old(db).await?;
    missed_searches::discard_old(db).await?;
    rooms::see_off_deleted_users(db).await?;
    files::discard_unused(db).await
}
