//! Seeing and ending one's own sessions.

use model::accounts::SessionInfo;
use uuid::Uuid;

use super::session;
use crate::{
    Actor, Db, Error, Result,
    services::{
        bus::{self, Revoked},
        rules::{Operation, Resource},
    },
};

/// The current one first, then up to 199 more by their last use.
pub async fn sessions(db: &Db, actor: &Actor) -> Result<Vec<SessionInfo>> {
    let me = actor.require_user(Operation::Get, Resource::Account)?;
    let sessions = sqlx::query_as!(
        SessionInfo,
        r#"select id, browser, address, last_used_at, id = $2 as "is_current!" from sessions
           where user_id = $1 and is_current(sessions)
           order by id = $2 desc, last_used_at desc limit 200"#,
        me.id.0,
        actor.credential_id(),
    );
    Ok(sessions.fetch_all(&db.pool).await?)
}

pub async fn end_session(db: &Db, actor: &Actor, id: Uuid) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Account)?.id;
    let mut tx = db.begin_change(actor).await?;
    let ended =
        sqlx::query!("delete from sessions where id = $1 and user_id = $2 returning id", id, me.0);
    ended.fetch_optional(&mut *tx).await?.ok_or(Error::NotFound("session"))?;
    bus::revoke(&mut *tx, Revoked::Credential(me, id)).await?;
    Ok(tx.commit().await?)
}

pub async fn end_other_sessions(db: &Db, actor: &Actor) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Account)?.id;
    let mut tx = db.begin_change(actor).await?;
    session::end_all(&mut tx, me, actor.credential_id()).await?;
    Ok(tx.commit().await?)
}
