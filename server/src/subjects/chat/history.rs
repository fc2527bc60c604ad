use model::{ConversationId, FieldErrors, Limit, Paged, UserId, chat::Message};
use serde::Deserialize;
use sqlx::types::Json;

use super::{NO_SUCH_CONVERSATION, NO_SUCH_MESSAGE, question::party};
use crate::{
    Actor, Db, Result,
    ground::Tx,
    services::rules::{Operation, Resource},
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
    let me = party(db, actor, (Operation::List, Resource::Message), id).await?;
    let limit = Limit::requested(window.limit)?;
    let mut tx = db.begin_as(actor).await?;
    let last_seq = last_seq(&mut tx, me, id).await?.ok_or(NO_SUCH_CONVERSATION)?;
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

pub async fn message(db: &Db, actor: &Actor, id: ConversationId, seq: i64) -> Result<Message> {
    party(db, actor, (Operation::List, Resource::Message), id).await?;
    let mut tx = db.begin_as(actor).await?;
    let message = one(&mut tx, id, seq).await?.ok_or(NO_SUCH_MESSAGE)?;
    tx.commit().await?;
    Ok(message)
}

/// The pinned messages, the newest first.
pub async fn pins(db: &Db, actor: &Actor, id: ConversationId) -> Result<Vec<Message>> {
    let me = party(db, actor, (Operation::List, Resource::Message), id).await?;
    let mut tx = db.begin_as(actor).await?;
    last_seq(&mut tx, me, id).await?.ok_or(NO_SUCH_CONVERSATION)?;
    let pins = sqlx::query_scalar!(
        r#"select message_json(messages) as "message!: Json<Message>" from messages
           where conversation_id = $1 and is_pinned order by seq desc"#,
        id.0,
    );
    let pins = unwrapped(pins.fetch_all(&mut *tx).await?);
    tx.commit().await?;
    Ok(pins)
}

/// A message that another node has announced, with those who may read it now.
pub async fn relayed_message(
    db: &Db,
    id: ConversationId,
    seq: i64,
) -> Result<Option<(Message, Vec<UserId>)>> {
    let mut tx = db.reserved.begin_with(crate::services::rules::BEGIN_AS_SYSTEM).await?;
    let (message, members) =
        (one(&mut tx, id, seq).await?, super::seat::audience(&mut *tx, id).await?);
    tx.commit().await?;
    Ok(message.map(|message| (message, members)))
}

/// `None` unless `me` is a member, or answers it.
pub(super) async fn last_seq(tx: &mut Tx, me: UserId, id: ConversationId) -> Result<Option<i64>> {
    let last_seq = sqlx::query_scalar!(
        "select last_seq from conversations
         where id = $1 and (exists (select from members where conversation_id = $1 and user_id = $2) or (is_question and may_answer($2)))",
        id.0,
        me.0
    );
    Ok(last_seq.fetch_optional(&mut **tx).await?)
}

pub(super) async fn one(tx: &mut Tx, id: ConversationId, seq: i64) -> Result<Option<Message>> {
    Ok(between(tx, id, seq, seq).await?.pop())
}

async fn between(tx: &mut Tx, id: ConversationId, first: i64, last: i64) -> Result<Vec<Message>> {
    let query = sqlx::query_scalar!(
        r#"select message_json(messages) as "message!: Json<Message>" from messages
           where conversation_id = $1 and seq between $2 and $3 order by seq"#,
        id.0,
        first,
        last,
    );
    Ok(unwrapped(query.fetch_all(&mut **tx).await?))
}

async fn changed_since(
    tx: &mut Tx,
    id: ConversationId,
    rev: i64,
    limit: Limit,
) -> Result<Vec<Message>> {
    let query = sqlx::query_scalar!(
        r#"select message_json(messages) as "message!: Json<Message>" from messages
           where conversation_id = $1 and rev > $2 order by rev limit $3"#,
        id.0,
        rev,
        limit.with_lookahead(),
    );
    Ok(unwrapped(query.fetch_all(&mut **tx).await?))
}

fn unwrapped(messages: Vec<Json<Message>>) -> Vec<Message> {
    messages.into_iter().map(|message| message.0).collect()
}
