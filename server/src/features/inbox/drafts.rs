//! An answer that waits for a person to send it. The customer learns nothing of it.

use model::{
    ConversationId,
    audit::Action,
    chat::MessageBody,
    inbox::{DraftAnswer, NoteForm},
};
use sqlx::PgExecutor;
use uuid::Uuid;

use super::list::one;
use crate::{
    Actor, Db, Error, Result,
    services::{
        audit,
        limits::Pace,
        rules::{Operation, Resource},
    },
    subjects::chat::{question, seat},
};

pub async fn get(db: &Db, actor: &Actor, id: ConversationId) -> Result<Option<DraftAnswer>> {
    actor.require(Operation::Get, Resource::Inbox)?;
    let mut tx = db.begin_as(actor).await?;
    one(&mut tx, id).await?;
    let draft = read(&mut *tx, id).await?;
    tx.commit().await?;
    Ok(draft)
}

/// It takes the place of any earlier one, and goes when the team next answers.
pub async fn write(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    form: &NoteForm,
) -> Result<DraftAnswer> {
    let me = actor.require_user(Operation::Create, Resource::DraftAnswer)?;
    db.keep_pace(Pace::Sending, me.id)?;
    let mut tx = db.begin_change(actor).await?;
    seat::lock(&mut tx, id).await?;
    let last_seq = one(&mut tx, id).await?.last_message.map_or(0, |last| last.seq);
    let body = form.body.parse::<MessageBody>().map_err(|invalid| invalid.at("body"))?;
    let author =
        actor.identity().and_then(|identity| identity.credential.name.as_ref()).unwrap_or(&me.name);
    sqlx::query!(
        "insert into draft_answers values ($1, $2, $3, $4, $5, $6)
         on conflict (question_id) do update set id = $2, author_id = $3, author = $4, body = $5, after_seq = $6",
        id.0,
        Uuid::now_v7(),
        me.id.0,
        author,
        body.as_str(),
        last_seq,
    )
    .execute(&mut *tx)
    .await?;
    question::touch(&mut tx, id).await?;
    audit::record(&mut tx, actor, Action::AnswerDrafted, &id.to_string(), "").await?;
    let draft = read(&mut *tx, id).await?.ok_or(Error::NotFound("draft"))?;
    tx.commit().await?;
    Ok(draft)
}

pub async fn discard(db: &Db, actor: &Actor, id: ConversationId) -> Result {
    actor.require(Operation::Delete, Resource::Inbox)?;
    let mut tx = db.begin_change(actor).await?;
    seat::lock(&mut tx, id).await?;
    one(&mut tx, id).await?;
    sqlx::query!("delete from draft_answers where question_id = $1", id.0)
        .execute(&mut *tx)
        .await?;
    question::touch(&mut tx, id).await?;
    Ok(tx.commit().await?)
}

async fn read(executor: impl PgExecutor<'_>, id: ConversationId) -> Result<Option<DraftAnswer>> {
    let draft = sqlx::query_as!(
        DraftAnswer,
        r#"select id, author, body, exists (select from messages where conversation_id = $1 and seq > after_seq) as "outdated!"
           from draft_answers where question_id = $1"#,
        id.0,
    );
    Ok(draft.fetch_optional(executor).await?)
}
