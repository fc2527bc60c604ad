use std::time::Duration;

use axum::extract::{
    WebSocketUpgrade,
    ws::{Message, WebSocket},
};
use catalogue::{Changes, Shelf};
use tokio::time::{Instant, interval_at, timeout};

use crate::prelude::*;

/// Clients have nothing to say.
const LARGEST_FRAME: usize = 256;
const PING_INTERVAL: Duration = Duration::from_secs(30);

/// A WebSocket that says when the products change.
///
/// It sends `{"type": "catalogue", "revision": 7}` at once, and again whenever that number rises.
#[utoipa::path(
    get, path = "/catalogue/live",
    params(("drafts" = Option<bool>, Query, description = "Whether changes to drafts count, for those who maintain products.")),
    responses((status = 101)),
)]
pub async fn get(event: &Event, db: &Db, actor: &Actor) -> Result<Response> {
    let shelf = if event.query("drafts").as_deref() == Some("true") {
        Shelf::Visible
    } else {
        Shelf::Published
    };
    let changes = catalogue::watch(db, actor, shelf)?;
    let upgrade = event.extract::<WebSocketUpgrade>().await?;
    let upgrade = upgrade
        .max_message_size(LARGEST_FRAME)
        .max_frame_size(LARGEST_FRAME)
        .read_buffer_size(LARGEST_FRAME);
    Ok(upgrade.on_upgrade(|socket| tell(socket, changes)))
}

async fn tell(mut socket: WebSocket, mut changes: Changes) {
    let mut pings = interval_at(Instant::now() + PING_INTERVAL, PING_INTERVAL);
    let mut was_heard = true;
    loop {
        let frame = tokio::select! {
            revision = changes.next() => match revision {
                Some(revision) => Message::text(format!(r#"{{"type":"catalogue","revision":{revision}}}"#)),
                None => return,
            },
            _ = pings.tick() => match std::mem::take(&mut was_heard) {
                true => Message::Ping(Default::default()),
                false => return,
            },
            incoming = socket.recv() => match incoming {
                Some(Ok(Message::Pong(_) | Message::Ping(_) | Message::Close(_))) => {
                    was_heard = true;
                    continue;
                }
                _ => return,
            },
        };
        if !matches!(timeout(PING_INTERVAL, socket.send(frame)).await, Ok(Ok(()))) {
            return;
        }
    }
}
