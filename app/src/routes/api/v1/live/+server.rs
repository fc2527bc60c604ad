use axum::extract::WebSocketUpgrade;

use super::connection;
use crate::prelude::*;

/// Room for the longest message with every character escaped.
const LARGEST_FRAME: usize = 128 * 1024;
/// Every idle socket holds this much. It grows for a longer frame.
const READ_BUFFER: usize = 512;
const WRITE_BUFFER: usize = 4 * 1024;

/// The chat's WebSocket.
///
/// Its frames are described in docs/api.md.
#[utoipa::path(get, path = "/live", responses((status = 101)))]
pub async fn get(event: &Event, db: &Db, actor: &Actor) -> Result<Response> {
    let (ready, subscription) = chat::subscribe(db, actor).await?;
    let upgrade = event.extract::<WebSocketUpgrade>().await?;
    let upgrade = upgrade
        .max_message_size(LARGEST_FRAME)
        .max_frame_size(LARGEST_FRAME)
        .read_buffer_size(READ_BUFFER)
        .write_buffer_size(WRITE_BUFFER);
    let (db, actor) = (db.clone(), actor.clone());
    Ok(upgrade
        .on_upgrade(|socket| Box::pin(connection::run(socket, db, actor, ready, subscription))))
}
