//! Carries signals between nodes with LISTEN and NOTIFY.

use std::time::Duration;

use serde::Deserialize;
use sqlx::{Executor, PgExecutor, PgPool, postgres::PgListener};
use tokio::{
    sync::mpsc,
    time::{sleep, timeout},
};
use uuid::Uuid;

use super::{Bus, Revisions, Signal};
use crate::{Db, Error, Result};

const CHANNEL: &str = "showroom";
/// Each payload names a kind of work. See `announce_work.sql`.
const WORK_CHANNEL: &str = "showroom_work";
/// Each payload is a question's id. See `announce_question.sql`.
const QUESTIONS_CHANNEL: &str = "showroom_questions";
const QUEUE: usize = 10_000;
const BATCH: usize = 500;
/// NOTIFY takes 8,000 bytes.
const LARGEST_PAYLOAD: usize = 7900;
pub(super) const LARGEST_FRAME: usize = 7500;
const RETRY_DELAY: Duration = Duration::from_millis(250);
/// A listener has no heartbeat of its own, and a dead connection looks like a quiet one.
const HEARTBEAT: Duration = Duration::from_secs(15);

#[derive(Deserialize)]
struct Batch {
    signals: Vec<Signal>,
}

/// Notifies after the commit and in batches, because a commit that notifies takes a database-wide lock.
pub(super) fn start_notifier(pool: PgPool, node: Uuid) -> mpsc::Sender<Signal> {
    let (sender, mut queue) = mpsc::channel(QUEUE);
    tokio::spawn(async move {
        let mut signals = Vec::new();
        while queue.recv_many(&mut signals, BATCH).await > 0 {
            let may_have_overflowed = queue.len() + BATCH >= QUEUE;
            if notify(&pool, node, &std::mem::take(&mut signals)).await.is_err()
                || may_have_overflowed
            {
                while !pool.is_closed() && notify(&pool, node, &[Signal::Lost]).await.is_err() {
                    sleep(RETRY_DELAY).await;
                }
            }
        }
    });
    sender
}

pub(super) async fn notify(
    executor: impl PgExecutor<'_>,
    from: Uuid,
    signals: &[Signal],
) -> Result {
    let mut lists: Vec<String> = Vec::new();
    for signal in signals {
        let json = serde_json::to_string(signal).map_err(Error::internal)?;
        match lists.last_mut().filter(|list| list.len() + json.len() < LARGEST_PAYLOAD) {
            Some(list) => list.extend([",", &json]),
            None => lists.push(json),
        }
    }
    let payloads: Vec<_> =
        lists.iter().map(|list| format!(r#"{{"from":"{from}","signals":[{list}]}}"#)).collect();
    sqlx::query!(
        "select pg_notify($1, payload) from unnest($2::text[]) payload",
        CHANNEL,
        &payloads
    )
    .execute(executor)
    .await?;
    Ok(())
}

/// Has every node look for pushes and emails to send, so that none depends on this one.
pub async fn announce_messages(db: &Db) -> Result {
    announce_to_jobs(&db.reserved).await
}

pub(super) async fn announce_to_jobs(executor: impl PgExecutor<'_>) -> Result {
    sqlx::query!("select pg_notify($1, 'messages')", WORK_CHANNEL).execute(executor).await?;
    Ok(())
}

/// What the other nodes say.
pub struct Listener {
    connection: PgListener,
    bus: Bus,
    /// How this node's own notifications begin.
    own_opening: String,
}

impl Listener {
    pub async fn connect(db: &Db) -> Result<Self> {
        let mut connection = PgListener::connect_with(&db.reserved).await?;
        connection.eager_reconnect(false);
        // The server's probes keep a quiet connection open through a firewall.
        connection.execute("set tcp_keepalives_idle = 60; set idle_session_timeout = 0").await?;
        connection.listen_all([CHANNEL, WORK_CHANNEL, QUESTIONS_CHANNEL]).await?;
        let revisions =
            sqlx::query_as!(Revisions, "select published, overall from catalogue_revisions");
        let revisions = revisions.fetch_one(&mut connection).await?;
        db.bus().catalogue.reset(revisions);
        let id = sqlx::query_scalar!(r#"select pg_backend_pid() as "id!""#)
            .fetch_one(&mut connection)
            .await?;
        db.bus().listener.send_modify(|state| *state = Ok(id));
        db.bus().alarms.wire();
        let own_opening = format!(r#"{{"from":"{}""#, db.bus().node);
        Ok(Self { connection, bus: db.bus().clone(), own_opening })
    }

    /// `None` once the connection has been lost.
    pub async fn next(&mut self) -> Result<Option<Vec<Signal>>> {
        loop {
            let Ok(received) = timeout(HEARTBEAT, self.connection.try_recv()).await else {
                if !self.bus.is_idle_for(HEARTBEAT) {
                    let beat = timeout(HEARTBEAT, self.connection.execute("select 1"));
                    beat.await.map_err(Error::internal)??;
                }
                continue;
            };
            let Some(notification) = received? else { return Ok(None) };
            if notification.channel() == WORK_CHANNEL {
                match notification.payload() {
                    "nodes" => self.bus.hub.note_movers([]),
                    work => self.bus.alarms.ring_named(work),
                }
                continue;
            }
            if notification.channel() == QUESTIONS_CHANNEL {
                return Ok(Some(
                    notification.payload().parse().map(Signal::Question).into_iter().collect(),
                ));
            }
            // A node of a newer release may say things that this one does not know.
            if !notification.payload().starts_with(&self.own_opening)
                && let Ok(batch) = serde_json::from_str::<Batch>(notification.payload())
            {
                return Ok(Some(batch.signals));
            }
        }
    }
}
