use model::{ConversationId, FieldErrors, Limit, Paged, chat::Message};
use serde::Deserialize;

use super::NO_SUCH_CONVERSATION;
use crate::{
    Actor, Db, Result,
    db::Tx,
    rules::{Operation, Resource},
};

/// Which of a conversation's messages to read. With no cursor, the newest.
#[derive(Clone, Copy, Debug, Default, Deserialize, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Window {
    /// The ones that follow this `seq`.
    pub after: Option<i64>,
    /// The ones that precede this `seq`.
    pub before: Option<i64>,
    /// The ones that changed after this `rev`, in the order that they did.
    pub since_rev: Option<i64>,
    pub limit: Option<i64>,
}

/// Oldest first. `next` continues in the direction asked for: it is the next `after` or `since_rev`
/// if one was given, and the next `before` otherwise.
pub async fn history(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    window: Window,
) -> Result<Paged<Message>> {
    let me = actor.require_user(Operation::List, Resource::Message)?.id;
    let limit = Limit::requested(window.limit)?;
    let mut tx = db.begin_as(actor).await?;
    let last_seq = sqlx::query_scalar!(
        "select last_seq from conversations where id = $1 and $2 in (first_user, second_user)",
        id.0,
        me.0
    )
    .fetch_optional(&mut *tx)
    .await?
    .ok_or(NO_SUCH_CONVERSATION)?;
    // With no gaps in `seq`, a page is a range that can be worked out.
    let end = window.before.map_or(last_seq, |before| before.saturating_sub(1).clamp(0, last_seq));
    let page = match window {
        Window { since_rev: Some(rev), after: None, before: None, .. } => {
            Paged::of(changed_since(&mut tx, id, rev, limit).await?, limit, |last| {
                last.rev.to_string()
            })
        }
        Window { since_rev: Some(_), .. } => {
            return Err(FieldErrors::one(
                "since_rev",
                "This cannot be combined with after or before.",
            )
            .into());
        }
        Window { after: Some(after), .. } => {
            let after = after.clamp(0, last_seq);
            let messages =
                between(&mut tx, id, after + 1, end.min(after + limit.with_lookahead())).await?;
            Paged::of(messages, limit, |last| last.seq.to_string())
        }
        Window { .. } => {
            let mut newest_first =
                between(&mut tx, id, end - limit.with_lookahead() + 1, end).await?;
            newest_first.reverse();
            let mut page = Paged::of(newest_first, limit, |oldest| oldest.seq.to_string());
            page.items.reverse();
            page
        }
    };
    tx.commit().await?;
    Ok(page)
}

/// A message that another node has announced to its conversation's members.
pub async fn relayed_message(db: &Db, id: ConversationId, seq: i64) -> Result<Option<Message>> {
    let mut tx = db.begin_as(&Actor::System).await?;
    let message = between(&mut tx, id, seq, seq).await?.pop();
    tx.commit().await?;
    Ok(message)
}

async fn between(tx: &mut Tx, id: ConversationId, first: i64, last: i64) -> Result<Vec<Message>> {
    let query = sqlx::query_as!(
        Message,
        "select conversation_id as conversation, seq, rev, sender, client_id, body, sent_at, edited_at, deleted
         from messages where conversation_id = $1 and seq between $2 and $3 order by seq",
        id.0,
        first,
        last,
    );
    Ok(query.fetch_all(&mut **tx).await?)
}

async fn changed_since(
    tx: &mut Tx,
    id: ConversationId,
    rev: i64,
    limit: Limit,
) -> Result<Vec<Message>> {
    let query = sqlx::query_as!(
        Message,
        "select conversation_id as conversation, seq, rev, sender, client_id, body, sent_at, edited_at, deleted
         from messages where conversation_id = $1 and rev > $2 order by rev limit $3",
        id.0,
        rev,
        limit.with_lookahead(),
    );
    Ok(query.fetch_all(&mut **tx).await?)
}
