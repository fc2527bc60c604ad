use std::sync::Arc;

use model::{UserId, accounts::User};
use tower_sessions::{Expiry, Session};

use super::session_store::{USER_KEY, delete, hashed};
use crate::{
    Actor, Db, Error, Result,
    rules::{Credential, Identity},
};

const SESSION_LIFE: time::Duration = time::Duration::days(30);

/// Who a request's cookie stands for. It takes one query, so a change of role holds from the next request.
pub async fn session_actor(db: &Db, session: &Session) -> Result<Actor> {
    let Some(id) = session.id() else { return Ok(Actor::Visitor) };
    let secret = hashed(&id);
    let row = sqlx::query!(
        "select sessions.id as session, expires_at, users.id, users.name, email, role, permissions
         from sessions join users on users.id = user_id join roles on roles.name = role
         where secret_hash = $1 and expires_at > now()",
        secret.as_bytes(),
    )
    .fetch_optional(&db.pool)
    .await?;
    Ok(row.map_or(Actor::Visitor, |row| {
        let user = User {
            id: row.id.into(),
            name: row.name,
            email: row.email,
            role: row.role,
            permissions: row.permissions.into(),
        };
        let credential = Credential { id: row.session, expires_at: row.expires_at, scopes: None };
        Actor::SignedIn(Arc::new(Identity { user, credential }))
    }))
}

/// Ends the session, and closes the sockets that were opened with it.
pub async fn log_out(db: &Db, session: &Session) -> Result {
    // Not through the store, whose errors would not tell an outage from a fault.
    if let Some(id) = session.id() {
        delete(db, &id).await?;
    }
    session.flush().await.map_err(Error::internal)
}

/// Signs `user` in under a new id, so that one planted in their browser beforehand is worth nothing.
pub async fn begin(_: &Db, session: &Session, user: UserId) -> Result {
    session.cycle_id().await.map_err(Error::internal)?;
    session.clear().await;
    session.set_expiry(Some(Expiry::OnInactivity(SESSION_LIFE)));
    session.insert(USER_KEY, user).await.map_err(Error::internal)?;
    session.save().await.map_err(Error::internal)
}
