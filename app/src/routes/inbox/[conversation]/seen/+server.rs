use model::{ConversationId, chat::ReadMark, inbox::Change};

use crate::prelude::*;

/// A GET, because without JavaScript it is an image that asks.
pub async fn get(
    db: &Db,
    actor: &Actor,
    conversation: ConversationId,
    query: ReadMark,
) -> Result<StatusCode> {
    inbox::change(
        db,
        actor,
        conversation,
        Change { read_seq: Some(query.seq), ..Change::default() },
    )
    .await?;
    Ok(StatusCode::NO_CONTENT)
}
