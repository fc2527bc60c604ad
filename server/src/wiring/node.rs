//! A node among the others: it listens to them while it serves, and tells them when it stops.

use std::time::Duration;

use tokio::time::sleep;

use crate::{
    Db, Result,
    features::inbox,
    services::bus::{Listener, Revoked, Signal, announce_messages, encode, message_frame},
    subjects::chat::{self, presence},
};

const RECONNECT_DELAY: Duration = Duration::from_millis(250);
/// No provider puts a database to sleep after less.
const BEFORE_SLEEP: Duration = Duration::from_secs(30);

/// Starts passing other nodes' signals to this node's sockets, until the database is closed.
pub async fn listen(db: &Db) -> Result {
    let mut listener = Some(Listener::connect(db).await?);
    // Before there are sockets here, because finding that an earlier run was killed closes them.
    presence::record(db, &[]).await?;
    let db = db.clone();
    tokio::spawn(presence::keep(db.clone()));
    tokio::spawn(async move {
        while !db.pool.is_closed() {
            match listener.take() {
                Some(listener) => {
                    if let Err(error) = receive(&db, listener).await {
                        tracing::debug!(%error, "the bus was cut");
                    }
                    if db.bus().is_idle_for(BEFORE_SLEEP) {
                        // The database may have gone to sleep, and connecting would wake it.
                        db.bus().note_rest();
                        let _ = db.pool.close_event().do_until(db.bus().alarms.next_use()).await;
                    } else {
                        db.bus().note_cut();
                    }
                }
                None => listener = reconnect(&db).await,
            }
            // What was said meanwhile is lost. Clients that reconnect are checked afresh, and catch up.
            db.bus().hub.close_all();
        }
    });
    Ok(())
}

async fn reconnect(db: &Db) -> Option<Listener> {
    sleep(RECONNECT_DELAY).await;
    let listener = Listener::connect(db).await;
    if listener.is_ok() {
        db.bus().alarms.ring_all();
        // Its row still names the old connection.
        db.bus().hub.note_movers([]);
    } else {
        db.bus().note_cut();
    }
    listener.ok()
}

/// Tells the other nodes that this one has stopped, and not died. If it still has something to tell
/// them it says nothing, and they have their clients catch up.
pub async fn leave(db: &Db) {
    if db.bus().has_told_all().await && db.require_reachable().is_ok() {
        let _ = announce_messages(db).await;
        let _ = presence::retire(db).await;
    }
}

async fn receive(db: &Db, mut listener: Listener) -> Result {
    while let Some(signals) = listener.next().await? {
        for signal in signals {
            pass_on(db, signal).await?;
        }
    }
    Ok(())
}

async fn pass_on(db: &Db, signal: Signal) -> Result {
    let hub = &db.bus().hub;
    match signal {
        Signal::Frame { to, json } => hub.deliver(&to, &json.get().into()),
        Signal::Stored { .. } | Signal::Question(_) if hub.is_empty() => {}
        Signal::Stored { conversation, seq, is_new } => {
            if let Some((message, members)) = chat::relayed_message(db, conversation, seq).await? {
                hub.deliver(&members, &message_frame(message, is_new));
            }
        }
        Signal::Question(id) => {
            let (frame, team) = inbox::news(db, id).await?;
            hub.deliver(&team, &encode(&frame));
        }
        Signal::Revoked(revoked) => {
            if let Revoked::User(user) = revoked {
                db.bus().catalogue.dismiss(user);
            }
            hub.close(revoked);
        }
        Signal::Catalogue(revisions) => {
            db.doubt_edition();
            db.bus().catalogue.revise(revisions);
        }
        Signal::Spent(allowance) => {
            db.limits().iter().for_each(|limits| limits.local.hear(allowance))
        }
        Signal::Lost => {
            hub.close_all();
            db.bus().alarms.ring_all();
        }
    }
    Ok(())
}
