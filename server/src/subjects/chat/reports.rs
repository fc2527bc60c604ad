//! Reported messages. A moderator sees the copy in the report, and nothing else of the conversation.

use locale::t;
use model::{
    ConversationId, FieldErrors, Limit, Paged,
    accounts::Person,
    audit::Action,
    chat::{Attachment, ConversationKind, Report, ReportReason},
};
use sqlx::types::Json;
use uuid::Uuid;

use super::{history, revise, seat};
use crate::{
    Actor, Db, Error, Result,
    services::{
        audit,
        limits::{self, Throttle},
        rules::{self, Operation, Resource},
    },
};

pub async fn report(db: &Db, actor: &Actor, id: ConversationId, seq: i64, reason: &str) -> Result {
    let me = actor.require_user(Operation::Create, Resource::Report)?.id;
    let message = super::message(db, actor, id, seq).await?;
    if message.sender == me || message.deleted {
        return Err(FieldErrors::one(
            "reason",
            t!("Your own message, or a deleted one, cannot be reported."),
        )
        .into());
    }
    if super::conversation(db, actor, id).await?.kind == ConversationKind::Question {
        return Err(FieldErrors::one(
            "reason",
            t!("The team reads questions already, so they take no reports."),
        )
        .into());
    }
    let reason = reason.parse::<ReportReason>().map_err(|invalid| invalid.at("reason"))?;
    limits::spend(db, &[Throttle::ReportBy(me)]).await?;
    let mut tx = db.begin_as(actor).await?;
    sqlx::query!(
        "insert into reports (id, reporter, author, conversation_id, seq, body, attachment_id, sent_at, reason)
         select $1, $2, sender, conversation_id, seq, body, attachment_id, sent_at, $5
         from messages where conversation_id = $3 and seq = $4 on conflict do nothing",
        Uuid::now_v7(),
        me.0,
        id.0,
        seq,
        reason.as_str(),
    )
    .execute(&mut *tx)
    .await?;
    Ok(tx.commit().await?)
}

/// The oldest first. Reports of the actor's own messages are for the other moderators.
pub async fn list(
    db: &Db,
    actor: &Actor,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Report>> {
    actor.require(Operation::List, Resource::Report)?;
    let mut tx = db.begin_as(&Actor::System).await?;
    let rows = sqlx::query!(
        r#"select id, reason, body, sent_at, person_json(reporter) as "reporter!: Json<Person>",
                  person_json(author) as "author!: Json<Person>", attachment_json(attachment_id) as "attachment: Json<Attachment>"
           from reports where id > $1 and author is distinct from $3 order by id limit $2"#,
        model::cursor(after)?.unwrap_or(Uuid::nil()),
        limit.with_lookahead(),
        actor.user().map(|me| me.id.0),
    );
    let reports = rows.fetch_all(&mut *tx).await?.into_iter().map(|row| Report {
        id: row.id,
        reporter: row.reporter.0,
        reason: row.reason,
        author: row.author.0,
        body: row.body,
        attachment: row.attachment.map(|attachment| attachment.0),
        sent_at: row.sent_at,
    });
    tx.commit().await?;
    Ok(Paged::of(reports.collect(), limit, |last| last.id.to_string()))
}

/// Closes every report of the message that this one is about.
pub async fn close(db: &Db, actor: &Actor, id: Uuid, deletes_message: bool) -> Result {
    actor.require(Operation::Delete, Resource::Report)?;
    let mut tx = db.begin_as(&Actor::System).await?;
    rules::hold(&mut tx, actor).await?;
    let closed = sqlx::query!(
        r#"delete from reports
           where (conversation_id, seq) = (select conversation_id, seq from reports where id = $1) and author is distinct from $2
           returning conversation_id, seq, (select name from users where id = author) as "author!""#,
        id,
        actor.user().map(|me| me.id.0),
    );
    let closed = closed.fetch_all(&mut *tx).await?.pop().ok_or(Error::NotFound("report"))?;
    let outcome = if deletes_message { "deleted the message" } else { "left the message" };
    audit::record(&mut tx, actor, Action::ReportClosed, &closed.author, outcome).await?;
    seat::lock(&mut tx, closed.conversation_id.into()).await?;
    match history::one(&mut tx, closed.conversation_id.into(), closed.seq).await? {
        Some(message) if deletes_message => revise::erase(db, tx, message).await,
        _ => Ok(tx.commit().await?),
    }
}
