//! Carries signals between nodes with LISTEN and NOTIFY.

use std::time::{Duration, Instant};

use serde::Deserialize;
use sqlx::{Executor, PgExecutor, PgPool, postgres::PgListener};
use tokio::{
    sync::mpsc,
    time::{sleep, timeout},
};
use uuid::Uuid;

use super::{Revisions, Signal, message_frame};
use crate::{Db, Error, Result, chat};

const CHANNEL: &str = "showroom";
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

/// Starts passing other nodes' signals to this node's sockets, until the database is closed.
pub async fn listen(db: &Db) -> Result {
    let mut listener = Some(connect(db).await?);
    // Before there are sockets here, because finding that an earlier run was killed closes them.
    chat::presence::record(db, &[]).await?;
    let db = db.clone();
    tokio::spawn(chat::presence::keep(db.clone()));
    tokio::spawn(async move {
        while !db.pool.is_closed() {
            match listener.take() {
                Some(listener) => {
                    if let Err(error) = receive(&db, listener).await {
                        tracing::debug!(%error, "the bus was cut");
                    }
                    db.bus.listener.send_modify(|state| *state = Err(Instant::now()));
                }
                None => {
                    sleep(RETRY_DELAY).await;
                    listener = connect(&db).await.ok();
                }
            }
            // What was said meanwhile is lost. Clients that reconnect are checked afresh, and catch up.
            db.bus.hub.close_all();
        }
    });
    Ok(())
}

async fn connect(db: &Db) -> Result<PgListener> {
    let mut listener = PgListener::connect_with(&db.reserved).await?;
    listener.eager_reconnect(false);
    listener.listen(CHANNEL).await?;
    let revisions =
        sqlx::query_as!(Revisions, "select published, overall from catalogue_revisions");
    let revisions = revisions.fetch_one(&mut listener).await?;
    db.bus.catalogue.reset(revisions);
    let id =
        sqlx::query_scalar!(r#"select pg_backend_pid() as "id!""#).fetch_one(&mut listener).await?;
    db.bus.listener.send_modify(|state| *state = Ok(id));
    Ok(listener)
}

async fn receive(db: &Db, mut listener: PgListener) -> Result {
    let own_opening = format!(r#"{{"from":"{}""#, db.bus.node);
    loop {
        let Ok(received) = timeout(HEARTBEAT, listener.try_recv()).await else {
            timeout(HEARTBEAT, listener.execute("select 1")).await.map_err(Error::internal)??;
            continue;
        };
        let Some(notification) = received? else { return Ok(()) };
        // A node of a newer release may say things that this one does not know.
        if !notification.payload().starts_with(&own_opening)
            && let Ok(batch) = serde_json::from_str::<Batch>(notification.payload())
        {
            for signal in batch.signals {
                pass_on(db, signal).await?;
            }
        }
    }
}

async fn pass_on(db: &Db, signal: Signal) -> Result {
    let hub = &db.bus.hub;
    match signal {
        Signal::Frame { to, json } => hub.deliver(&to, &json.get().into()),
        Signal::Stored { .. } if hub.is_empty() => {}
        Signal::Stored { conversation, seq, is_new } => {
            if let Some((message, members)) = chat::relayed_message(db, conversation, seq).await? {
                hub.deliver(&members, &message_frame(message, is_new));
            }
        }
        Signal::Revoked(revoked) => hub.close(revoked),
        Signal::Catalogue(revisions) => {
            db.doubt_edition();
            db.bus.catalogue.revise(revisions);
        }
        Signal::Spent(allowance) => db.limits.iter().for_each(|limits| limits.hear(allowance)),
        Signal::Lost => hub.close_all(),
    }
    Ok(())
}
