//! Who a request is from. It is looked up each time, so a change of role or a suspension holds from
//! the next request.

use std::sync::Arc;

use model::{UserId, accounts::User};
use sqlx::PgExecutor;
use tower_sessions::Session;

use super::session_store::hashed;
use crate::{
    Actor, Client, Db, Error, PlainToken, Result,
    services::rules::{Credential, Identity, Operation, Resource},
};

/// How many messages the actor has not read, for a page's header.
#[derive(Clone, Copy, Default)]
pub struct Unread(pub i64);

pub fn me(actor: &Actor) -> Result<User> {
    actor.require_user(Operation::Get, Resource::Identity).cloned()
}

pub async fn session_actor(db: &Db, session: &Session, client: &Client) -> Result<Actor> {
    Ok(look_up(db, session, client, false).await?.0)
}

/// As [`session_actor`], with all else that a page needs to know of them, in the same query.
pub async fn session_viewer(
    db: &Db,
    session: &Session,
    client: &Client,
) -> Result<(Actor, Unread)> {
    look_up(db, session, client, true).await
}

async fn look_up(
    db: &Db,
    session: &Session,
    client: &Client,
    counts_unread: bool,
) -> Result<(Actor, Unread)> {
    let visitor = (Actor::Visitor, Unread(0));
    let Some(secret) = session.id().map(|id| hashed(&id)) else { return Ok(visitor) };
    let row = sqlx::query!(
        r#"select sessions.id as session, expires_at, users.id, users.name, email, role,
                  case when is_staff and owes_two_step(users) then '{}' else permissions end as "permissions!",
                  email_verified_at is not null as "is_verified!", last_used_at < now() - interval '5 minutes' as "needs_touch!",
                  (select edition from site_edition) as "edition!",
                  case when (select $2::boolean) and 'chat' = any (permissions) then unread_count(users.id) else 0 end as "unread!"
           from sessions join users on users.id = user_id join roles on roles.name = role
           where secret_hash = $1 and is_current(sessions) and is_active(users)"#,
        secret.as_bytes(),
        counts_unread,
    );
    let Some(row) = row.fetch_optional(&db.pool).await? else { return Ok(visitor) };
    // So that they see their own change at once, whichever node took it.
    db.editions().note(row.edition);
    if row.needs_touch {
        sqlx::query!(
            "update sessions set last_used_at = now(), address = $2 where id = $1",
            row.session,
            client.address.to_string()
        )
        .execute(&db.pool)
        .await?;
    }
    let user = User {
        id: row.id.into(),
        name: row.name,
        email: row.email,
        role: row.role,
        permissions: row.permissions.into(),
    };
    let credential = Credential { id: row.session, expires_at: row.expires_at, scopes: None };
    let identity =
        Identity { user, credential, is_verified: row.is_verified, address: client.address };
    Ok((Actor::SignedIn(Arc::new(identity)), Unread(row.unread)))
}

pub async fn token_actor(db: &Db, token: &PlainToken, client: &Client) -> Result<Actor> {
    let secret = token.hashed();
    let row = sqlx::query!(
        r#"select tokens.id, user_id, scopes, expires_at, email_verified_at is not null or is_service as "is_verified!"
           from tokens join users on users.id = user_id
           where secret_hash = $1 and expires_at > now() and is_active(users)"#,
        secret.as_bytes(),
    );
    let row = row.fetch_optional(&db.pool).await?.ok_or(Error::BadToken)?;
    let scopes = Some(row.scopes.iter().filter_map(|scope| scope.parse().ok()).collect());
    let credential = Credential { id: row.id, expires_at: row.expires_at, scopes };
    let user = user(&db.pool, row.user_id.into()).await?;
    Ok(Actor::SignedIn(Arc::new(Identity {
        user,
        credential,
        is_verified: row.is_verified,
        address: client.address,
    })))
}

pub async fn user(executor: impl PgExecutor<'_>, id: UserId) -> Result<User> {
    let user = sqlx::query_as!(
        User,
        "select id, users.name, email, role, permissions from users join roles on roles.name = role
         where id = $1 and deleted_at is null",
        id.0
    );
    user.fetch_optional(executor).await?.ok_or(Error::NotFound("user"))
}
