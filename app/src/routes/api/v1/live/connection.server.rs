//! Moves frames between one WebSocket and the chat.

use std::time::Duration;

use axum::extract::ws::{CloseFrame, Message, WebSocket, close_code};
use futures::SinkExt;
use model::chat::Outgoing;
use server::{Actor, Db, bus::Subscription, chat};
use time::OffsetDateTime;
use tokio::time::{Instant, interval_at, timeout};

const PING_INTERVAL: Duration = Duration::from_secs(30);
/// A client that takes nothing for this long has stopped reading.
const SEND_TIMEOUT: Duration = Duration::from_secs(10);

const MOST_FRAMES_AT_ONCE: usize = 64;

pub async fn run(
    mut socket: WebSocket,
    db: Db,
    actor: Actor,
    ready: Outgoing,
    mut subscription: Subscription,
) {
    let expires_at = actor.identity().map(|identity| identity.credential.expires_at);
    let has_expired = || expires_at.is_some_and(|end| end <= OffsetDateTime::now_utc());
    let mut pings = interval_at(Instant::now() + PING_INTERVAL, PING_INTERVAL);
    let mut was_heard = true;
    let mut outgoing = text(&ready);
    loop {
        let is_last = matches!(outgoing, Message::Close(_));
        if !matches!(
            timeout(SEND_TIMEOUT, write(&mut socket, outgoing, &mut subscription)).await,
            Ok(Ok(()))
        ) || is_last
        {
            return;
        }
        outgoing = loop {
            tokio::select! {
                // Frames that are waiting go first, so a flood of sends cannot delay a revocation.
                biased;
                frame = subscription.next() => break match frame {
                    Some(json) if !has_expired() => Message::text(&*json),
                    _ => close(close_code::RESTART, "Reconnect, and catch up."),
                },
                incoming = socket.recv() => {
                    was_heard = true;
                    break match incoming {
                        Some(Ok(_)) if has_expired() => close(close_code::POLICY, "The session or token has expired."),
                        // Boxed, so that an idle socket does not hold room for it.
                        Some(Ok(Message::Text(frame))) => match Box::pin(chat::answer(&db, &actor, &frame)).await {
                            Some(answer) => text(&answer),
                            None => continue,
                        },
                        Some(Ok(Message::Binary(_))) => text(&refusal("Frames are JSON text.")),
                        Some(Ok(_)) => continue,
                        Some(Err(_)) => close(close_code::SIZE, "A frame is UTF-8 text of 128 KiB at most."),
                        None => return,
                    };
                }
                _ = pings.tick() => {
                    if !std::mem::take(&mut was_heard) {
                        return;
                    }
                    break Message::Ping(Default::default());
                }
            }
        };
    }
}

/// Frames that are waiting follow `first` in the same write.
async fn write(
    socket: &mut WebSocket,
    first: Message,
    subscription: &mut Subscription,
) -> Result<(), axum::Error> {
    let followers = if matches!(first, Message::Text(_)) { MOST_FRAMES_AT_ONCE } else { 0 };
    socket.feed(first).await?;
    for json in std::iter::from_fn(|| subscription.waiting()).take(followers) {
        socket.feed(Message::text(&*json)).await?;
    }
    socket.flush().await
}

fn text(frame: &Outgoing) -> Message {
    Message::text(serde_json::to_string(frame).unwrap_or_default())
}

fn refusal(cause: &str) -> Outgoing {
    Outgoing::Error { client_id: None, status: 400, cause: cause.to_owned() }
}

fn close(code: u16, reason: &'static str) -> Message {
    Message::Close(Some(CloseFrame { code, reason: reason.into() }))
}
