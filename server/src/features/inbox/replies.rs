//! Saved replies, which the whole team shares.

use locale::t;
use model::inbox::{SavedReply, SavedReplyForm};
use uuid::Uuid;

use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

const MOST: i64 = 200;
const NO_SUCH_REPLY: Error = Error::NotFound("saved reply");

/// By title.
pub async fn list(db: &Db, actor: &Actor) -> Result<Vec<SavedReply>> {
    actor.require(Operation::List, Resource::Inbox)?;
    let replies = sqlx::query_as!(
        SavedReply,
        "select id, title, body from saved_replies order by lower(title), id"
    );
    Ok(replies.fetch_all(&db.pool).await?)
}

pub async fn create(db: &Db, actor: &Actor, form: &SavedReplyForm) -> Result<SavedReply> {
    actor.require(Operation::Create, Resource::Inbox)?;
    let (title, body) = form.parse()?;
    let stored = sqlx::query_as!(
        SavedReply,
        "insert into saved_replies select $1, $2, $3 where (select count(*) from saved_replies) < $4 returning id, title, body",
        Uuid::now_v7(),
        title,
        body.as_str(),
        MOST,
    );
    let full =
        || Error::Refused(t!("There can be {most} saved replies. Delete one first.", most = MOST));
    stored.fetch_optional(&db.pool).await?.ok_or_else(full)
}

pub async fn update(db: &Db, actor: &Actor, id: Uuid, form: &SavedReplyForm) -> Result<SavedReply> {
    actor.require(Operation::Update, Resource::Inbox)?;
    let (title, body) = form.parse()?;
    let stored = sqlx::query_as!(
        SavedReply,
        "update saved_replies set title = $2, body = $3 where id = $1 returning id, title, body",
        id,
        title,
        body.as_str(),
    );
    stored.fetch_optional(&db.pool).await?.ok_or(NO_SUCH_REPLY)
}

pub async fn delete(db: &Db, actor: &Actor, id: Uuid) -> Result {
    actor.require(Operation::Delete, Resource::Inbox)?;
    let deleted = sqlx::query_scalar!("delete from saved_replies where id = $1 returning id", id);
    deleted.fetch_optional(&db.pool).await?.map(drop).ok_or(NO_SUCH_REPLY)
}
