use model::{ConversationId, chat::Outgoing};

use super::{
    NO_SUCH_CONVERSATION,
    question::{self, party},
};
use crate::{
    Actor, Db, Result,
    services::rules::{Operation, Resource},
};

/// Notes that the actor has seen the messages up to `seq`. The mark never moves back.
pub async fn mark_read(db: &Db, actor: &Actor, id: ConversationId, seq: i64) -> Result {
    let me = party(db, actor, (Operation::Update, Resource::Conversation), id).await?;
    let mut tx = db.begin_as(actor).await?;
    let last_seq = super::history::last_seq(&mut tx, me, id).await?.ok_or(NO_SUCH_CONVERSATION)?;
    let seq = seq.clamp(0, last_seq);
    let is_member = sqlx::query_scalar!("select is_member_of($1)", id.0);
    if actor.may(Operation::Update, Resource::Inbox)
        && is_member.fetch_one(&mut *tx).await? != Some(true)
    {
        tx.commit().await?;
        return question::mark_read_for_team(db, id, seq).await;
    }
    // Counting down from the row's own counts stays right if a message arrives meanwhile.
    let moved = sqlx::query_scalar!(
        "update members set read_seq = $3, (own_past_mark, unread) = (
             select own_past_mark - own, greatest(unread - ($3 - read_seq - own), 0) from (
                 select count(*) filter (where sender = $2) as own from messages
                 where own_past_mark > 0 and conversation_id = $1 and seq > read_seq and seq <= $3
             ) passed
         )
         where conversation_id = $1 and user_id = $2 and read_seq < $3 returning other_id",
        id.0,
        me.0,
        seq,
    )
    .fetch_optional(&mut *tx)
    .await?;
    let others = match moved {
        Some(Some(company)) if company.is_nil() => question::team(&mut tx).await?,
        other => Vec::from_iter(other.flatten().map(Into::into)),
    };
    tx.commit().await?;
    if moved.is_some() {
        db.bus().tell(&[me], &Outgoing::Read { conversation: id, seq });
        db.bus().tell(&others, &Outgoing::Seen { conversation: id, seq });
    }
    Ok(())
}
