//! Finding a message in one's own conversations.

use locale::t;
use model::{ConversationId, FieldErrors, Limit, Paged, SearchText, chat::Message};
use serde::{Deserialize, Serialize};
use sqlx::{Executor, types::Json};

use crate::{
    Actor, Db, Error, Result,
    ground::{error::is_too_slow, patterns},
    services::{
        limits::Pace,
        rules::{Operation, Resource},
    },
};

#[derive(Clone, Debug, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Finding {
    /// The other person's name, or the room's.
    pub title: String,
    pub message: Message,
}

/// By their text, their file's name, or their product's number and name. The newest first.
/// It reads the actor's messages through, so its cost grows with theirs and nobody else's.
pub async fn search(
    db: &Db,
    actor: &Actor,
    words: &str,
    within: Option<ConversationId>,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Finding>> {
    let me = actor.require_user(Operation::List, Resource::Message)?.id;
    db.keep_pace(Pace::Search, me)?;
    let patterns =
        patterns::regexes(&words.parse::<SearchText>().map_err(|invalid| invalid.at("q"))?);
    let before = model::cursor(after)?.unwrap_or(crate::ground::TimeCursor::LATEST);
    let mut tx = db.begin_as(actor).await?;
    tx.execute("set local statement_timeout = '5s'").await?;
    let rows = sqlx::query!(
        r#"select coalesce(person_json(other_id) ->> 'name', (select name from conversations where id = conversation))
                      as "title!",
                  (select message_json(messages) from messages where conversation_id = conversation and seq = place)
                      as "message!: Json<Message>"
           from (
               select own.conversation_id as conversation, other_id, found.* from members own, lateral (
                   select seq as place, sent_at from messages, lateral (
                       select case when attachment_id is null and product_id is null then body else concat_ws(
                           E'\x01', body, (select name from attachments where id = attachment_id),
                           (select number || ' ' || name from published_products where id = product_id)
                       ) end as words offset 0
                   ) said
                   where conversation_id = own.conversation_id and (sent_at, conversation_id) < ($4, $5)
                     and case when octet_length(words) = length(words) or words is nfkc normalized then words
                              else normalize(words, nfkc) end ~ all ($2)
                   order by seq desc limit $6
               ) found
               where user_id = $1 and (active_at is not null or other_id is null) and cardinality($2) > 0
                 and ($3::uuid is null or own.conversation_id = $3)
               order by sent_at desc, conversation desc limit $6
           ) newest"#,
        me.0,
        &patterns,
        within.map(|id| id.0),
        before.at,
        before.id,
        limit.with_lookahead(),
    );
    let rows = rows.fetch_all(&mut *tx).await.map_err(|error| {
        if is_too_slow(&error) {
            FieldErrors::one("q", t!("That took too long. Search within one conversation.")).into()
        } else {
            Error::from(error)
        }
    })?;
    tx.commit().await?;
    let findings =
        rows.into_iter().map(|row| Finding { title: row.title, message: row.message.0 }).collect();
    Ok(Paged::of(findings, limit, |Finding { message, .. }| {
        crate::ground::TimeCursor { at: message.sent_at, id: message.conversation.0 }.to_string()
    }))
}
