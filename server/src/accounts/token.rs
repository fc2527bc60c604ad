use std::{sync::Arc, time::Duration};

use model::{
    FieldErrors,
    accounts::{Email, User},
    rules::Scope,
};
use time::OffsetDateTime;
use uuid::Uuid;

use crate::{
    Actor, Db, Error, PlainToken, Result,
    rules::{Credential, Identity, Operation, Resource},
};

/// Lets people and secret scanners recognise one.
const PREFIX: &str = "showroom_";
const LONGEST_LIFE: Duration = Duration::from_secs(10 * 366 * 24 * 60 * 60);

/// This is the only time that the token can be seen.
pub async fn create_token(
    db: &Db,
    actor: &Actor,
    owner: &Email,
    scopes: &[Scope],
    life: Duration,
) -> Result<PlainToken> {
    actor.require(Operation::Create, Resource::Token)?;
    if life.is_zero() || life > LONGEST_LIFE {
        return Err(
            FieldErrors::one("expires", "A token lasts between a second and ten years.").into()
        );
    }
    let token = PlainToken::generate(PREFIX)?;
    let secret = token.hashed();
    let stored = sqlx::query!(
        "insert into tokens (id, secret_hash, user_id, scopes, expires_at)
         select $1, $2, id, $3, $4 from users where email_key = $5",
        Uuid::now_v7(),
        secret.as_bytes(),
        &scopes.iter().map(Scope::to_string).collect::<Vec<_>>(),
        OffsetDateTime::now_utc() + life,
        owner.key(),
    )
    .execute(&db.pool)
    .await?;
    if stored.rows_affected() == 1 { Ok(token) } else { Err(Error::NotFound("user")) }
}

/// Who a bearer token stands for.
pub async fn token_actor(db: &Db, token: &PlainToken) -> Result<Actor> {
    let secret = token.hashed();
    let row = sqlx::query!(
        "select tokens.id as token, scopes, expires_at, users.id, users.name, email, role, permissions
         from tokens join users on users.id = user_id join roles on roles.name = role
         where secret_hash = $1 and expires_at > now()",
        secret.as_bytes(),
    )
    .fetch_optional(&db.pool)
    .await?
    .ok_or(Error::BadToken)?;
    let user = User {
        id: row.id.into(),
        name: row.name,
        email: row.email,
        role: row.role,
        permissions: row.permissions.into(),
    };
    let scopes = Some(row.scopes.iter().filter_map(|scope| scope.parse().ok()).collect());
    Ok(Actor::SignedIn(Arc::new(Identity {
        user,
        credential: Credential { id: row.token, expires_at: row.expires_at, scopes },
    })))
}
