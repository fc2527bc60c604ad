//! Who a request is from. It is looked up each time, so a change of role or a suspension holds from
//! the next request.

use std::{net::IpAddr, sync::Arc};

use model::{UserId, accounts::User, organisations::Organisation};
use sqlx::{PgExecutor, types::Json};
use time::OffsetDateTime;
use tower_sessions::Session;
use uuid::Uuid;

use super::{SessionLookups, session_store::hashed};
use crate::{
    Actor, Client, Db, Error, PlainToken, Result,
    services::{
        bus::Revisions,
        rules::{Credential, Identity, Journal, Operation, Preview, Resource, Trade},
    },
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
    let found = db.part::<SessionLookups>().find(secret.as_bytes(), counts_unread).await?;
    let Some(row) = found else { return Ok(visitor) };
    // So that they see their own change at once, whichever node took it.
    db.editions().note(row.edition);
    db.bus().catalogue.revise(Revisions { published: row.published, overall: row.overall });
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
    let preview = row.viewing_as.map(|id| match row.viewed_name {
        Some(name) => Preview::Organisation(Organisation { id: id.into(), name }),
        None => Preview::Visitor,
    });
    let identity = Identity {
        user,
        credential: of_session(row.session, row.expires_at),
        is_verified: row.is_verified,
        address: client.address,
        trade: Trade { preview, ..trade(row.organisations) },
        language: row.language.and_then(|code| code.parse().ok()),
        journal: None,
    };
    Ok((Actor::SignedIn(Arc::new(identity)), Unread(row.unread)))
}

pub async fn token_actor(db: &Db, token: &PlainToken, client: &Client) -> Result<Actor> {
    let secret = token.hashed();
    let row = sqlx::query!(
        r#"select tokens.id, tokens.name, user_id, scopes, expires_at, email_verified_at is not null or is_service as "is_verified!",
                  active_memberships(user_id) as "organisations: Json<Vec<Organisation>>"
           from tokens join users on users.id = user_id
           where secret_hash = $1 and expires_at > now() and is_active(users)"#,
        secret.as_bytes(),
    );
    let row = row.fetch_optional(&db.pool).await?.ok_or(Error::BadToken)?;
    let scopes = Some(row.scopes.iter().filter_map(|scope| scope.parse().ok()).collect());
    let credential =
        Credential { scopes, name: Some(row.name), ..of_session(row.id, row.expires_at) };
    let user = user(&db.pool, row.user_id.into()).await?;
    Ok(Actor::SignedIn(Arc::new(Identity {
        user,
        credential,
        is_verified: row.is_verified,
        address: client.address,
        trade: trade(row.organisations),
        language: None,
        journal: None,
    })))
}

/// Who a request of theirs would be from, for asking what they may do. It has no session, so it can change nothing.
pub(crate) async fn stand_in(db: &Db, id: UserId) -> Result<Actor> {
    let row = sqlx::query!(
        r#"select users.name, email, role, is_active(users) as "is_active!", email_verified_at is not null as "is_verified!",
                  case when is_staff and owes_two_step(users) then '{}' else permissions end as "permissions!",
                  active_memberships(id) as "organisations: Json<Vec<Organisation>>"
           from users join roles on roles.name = role where id = $1 and deleted_at is null"#,
        id.0,
    );
    let row = row.fetch_optional(&db.pool).await?.ok_or(Error::NotFound("user"))?;
    if !row.is_active {
        return Ok(Actor::Visitor);
    }
    let permissions = row.permissions.into();
    Ok(Actor::SignedIn(Arc::new(Identity {
        user: User { id, name: row.name, email: row.email, role: row.role, permissions },
        credential: of_session(Uuid::nil(), OffsetDateTime::now_utc()),
        is_verified: row.is_verified,
        address: IpAddr::from([0; 4]),
        trade: trade(row.organisations),
        language: None,
        journal: Some(Journal::default()),
    })))
}

fn of_session(id: Uuid, expires_at: OffsetDateTime) -> Credential {
    Credential { id, expires_at, scopes: None, name: None, is_agent: false }
}

fn trade(memberships: Option<Json<Vec<Organisation>>>) -> Trade {
    let all = memberships.map(|all| all.0).unwrap_or_default();
    let mut organisations = Vec::from_iter(all.iter().map(|each| each.id.0));
    organisations.sort_unstable();
    Trade { organisations, chosen: all.into_iter().next(), preview: None }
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
