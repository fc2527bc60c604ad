use model::ConversationId;

use super::NO_SUCH_CONVERSATION;
use crate::{
    Actor, Db, Result,
    rules::{Operation, Resource},
};

/// Notes that the actor has seen the messages up to `seq`. The mark never moves back.
pub async fn mark_read(db: &Db, actor: &Actor, id: ConversationId, seq: i64) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Conversation)?.id;
    let mut tx = db.begin_as(actor).await?;
    // The lock keeps a message from arriving between the count and the update.
    let last_seq = sqlx::query_scalar!(
        "select last_seq from conversations where id = $1 and $2 in (first_user, second_user) for share",
        id.0,
        me.0
    )
    .fetch_optional(&mut *tx)
    .await?
    .ok_or(NO_SUCH_CONVERSATION)?;
    // Sending moves the sender's mark, so everything past it is the other's.
    let moved = sqlx::query!(
        "update members set read_seq = $3, unread = $4::bigint - $3
         where conversation_id = $1 and user_id = $2 and read_seq < $3",
        id.0,
        me.0,
        seq.clamp(0, last_seq),
        last_seq,
    )
    .execute(&mut *tx)
    .await?;
    tx.commit().await?;
    if moved.rows_affected() > 0 {
        db.bus.read(me, id);
    }
    Ok(())
}
