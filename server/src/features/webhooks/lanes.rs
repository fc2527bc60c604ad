//! Each webhook has a lane of its own, so that a slow receiver delays only itself.

use std::{collections::HashMap, time::Duration};

use tokio::{
    task::{AbortHandle, JoinSet},
    time::sleep,
};
use uuid::Uuid;

use super::attempt::{Claimed, Line};
use crate::{Db, Result, services::bus::Work};

/// The least time between two looks for work.
const PAUSE: Duration = Duration::from_millis(200);

/// Runs until it is dropped, and its lanes end with it.
pub async fn keep_delivering(db: &Db) {
    let (alarms, mut lanes, mut busy) =
        (&db.bus().alarms, JoinSet::new(), HashMap::<Uuid, AbortHandle>::new());
    loop {
        alarms.note_use();
        busy.retain(|_, lane| !lane.is_finished());
        let waiting = waiting(db).await.inspect_err(report);
        let mut due_in = waiting.is_err().then_some(1.0_f64);
        for (webhook, seconds) in waiting.unwrap_or_default() {
            if seconds <= 0.0 {
                busy.entry(webhook).or_insert_with(|| lanes.spawn(lane(db.clone(), webhook)));
            } else {
                due_in = Some(due_in.map_or(seconds, |sooner| sooner.min(seconds)));
            }
        }
        // A lane that ends may have left something for later.
        tokio::select! {
            Some(_) = lanes.join_next() => {}
            () = alarms.wait(Work::Webhooks, due_in) => {}
        }
        sleep(PAUSE).await;
    }
}

/// All that is due now, for a test.
#[cfg(feature = "testing")]
pub async fn deliver_due(db: &Db) -> Result {
    let lanes = waiting(db).await?.into_iter().map(|(webhook, _)| lane(db.clone(), webhook));
    futures::future::join_all(lanes).await;
    Ok(())
}

/// Ends when nothing more is due.
async fn lane(db: Db, webhook: Uuid) {
    let sending = async {
        let mut line = Line::default();
        while let Some(claimed) = Claimed::next(&db, webhook).await? {
            claimed.attempt(&db, &mut line).await?;
        }
        Ok(())
    };
    sending.await.unwrap_or_else(|error| report(&error));
}

/// The webhooks that have something to send, each with the seconds until they may.
async fn waiting(db: &Db) -> Result<Vec<(Uuid, f64)>> {
    let rows = sqlx::query!(
        r#"select id, extract(epoch from greatest(first, paused_until) - now())::float8 as "seconds!"
           from webhooks, lateral (select min(due_at) from deliveries where webhook_id = webhooks.id and state = 'waiting') due (first)
           where is_enabled and first is not null"#
    );
    Ok(rows.fetch_all(&db.pool).await?.into_iter().map(|row| (row.id, row.seconds)).collect())
}

fn report(error: &crate::Error) {
    // Requests report an outage already.
    if error.status() != 503 {
        tracing::error!(%error, "delivering webhooks failed");
    }
}
