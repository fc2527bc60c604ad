//! Beginning and ending sessions.

use locale::t;
use model::{UserId, accounts::User, audit::Action};
use serde::{Serialize, de::DeserializeOwned};
use time::Duration;
use tower_sessions::{Expiry, Session};
use uuid::Uuid;

use super::{identity, provider_identity::ProviderIdentity, session_store::hashed};
use crate::{
    Actor, Client, Db, Error, Result,
    ground::Tx,
    services::{
        audit::{self, By},
        bus::{self, Revoked},
    },
};

/// It also ends when it is left unused, as `is_current.sql` says.
const LIFE: Duration = Duration::days(30);
/// For a login that is halfway through.
const HALFWAY_LIFE: Duration = Duration::minutes(10);

/// Someone whose credentials have been checked.
#[derive(Clone, Serialize, serde::Deserialize)]
pub(crate) struct Proven {
    pub user: UserId,
    /// As it was at the check.
    pub password_version: i32,
    /// How, for the audit log.
    pub method: String,
    /// What is joined to the account, once every step has been passed.
    pub joining: Option<ProviderIdentity>,
}

impl Proven {
    pub fn newcomer(user: &User, method: &str) -> Self {
        Self { user: user.id, password_version: 0, method: method.to_owned(), joining: None }
    }
}

/// Ends the session, and closes the sockets that were opened with it.
pub async fn log_out(session: &Session) -> Result {
    Ok(session.flush().await?)
}

/// Signs someone in. The session is theirs from the same commit as the audit log's entry.
pub(crate) async fn begin(
    db: &Db,
    session: &Session,
    client: &Client,
    proven: Proven,
) -> Result<User> {
    renew(session, "user", proven.user, LIFE).await?;
    let secret = hashed(&session.id().ok_or_else(|| Error::internal("a saved session has no id"))?);
    let mut tx = db.begin_as(&Actor::System).await?;
    // The lock makes a suspension or a new password come wholly before this or wholly after.
    let standing = sqlx::query!(
        r#"select is_active(users) as "is_active!" from users where id = $1 and password_version = $2 for share"#,
        proven.user.0,
        proven.password_version,
    );
    if !standing.fetch_optional(&mut *tx).await?.ok_or(Error::WrongCredentials)?.is_active {
        return Err(Error::Forbidden(t!("This account is suspended.").to_owned()));
    }
    let device = client.device.hashed();
    sqlx::query!(
        "with device as (
             insert into devices (secret_hash, user_id) values ($5, $2)
             on conflict (secret_hash, user_id) do update set last_used_at = now()
         ), oldest_devices as (
             delete from devices where (secret_hash, user_id) in (
                 select secret_hash, user_id from devices where user_id = $2 and secret_hash <> $5
                 order by last_used_at desc offset 49 for update skip locked
             )
         )
         update sessions set user_id = $2, browser = $3, address = $4 where secret_hash = $1",
        secret.as_bytes(),
        proven.user.0,
        client.browser(),
        client.address.to_string(),
        device.as_bytes(),
    )
    .execute(&mut *tx)
    .await?;
    let user = identity::user(&mut *tx, proven.user).await?;
    if let Some(joining) = &proven.joining {
        joining.join(&mut tx, client, &user).await?;
    }
    audit::record(&mut tx, By::user(&user, client), Action::LoggedIn, &user.email, &proven.method)
        .await?;
    tx.commit().await?;
    Ok(user)
}

/// Keeps the state of a login that needs another request.
pub(super) async fn stash(session: &Session, key: &str, state: impl Serialize) -> Result {
    renew(session, key, state, HALFWAY_LIFE).await
}

pub(super) async fn stashed<T: DeserializeOwned>(
    session: &Session,
    key: &str,
) -> Result<Option<T>> {
    Ok(session.get(key).await?)
}

/// Ends a user's sessions, but for `spared`, and closes their sockets.
pub(crate) async fn end_all(tx: &mut Tx, user: UserId, spared: Option<Uuid>) -> Result {
    // Any of them may have seen the key of a two-step login that is still being set up.
    sqlx::query!(
        "update users set totp_secret = null where id = $1 and totp_last_step is null",
        user.0
    )
    .execute(&mut **tx)
    .await?;
    let ended = sqlx::query_scalar!(
        "delete from sessions where user_id = $1 and id is distinct from $2 returning id",
        user.0,
        spared
    );
    for id in ended.fetch_all(&mut **tx).await? {
        bus::revoke(&mut **tx, Revoked::Credential(user, id)).await?;
    }
    Ok(())
}

/// Under a new id, so that one planted in the browser beforehand is worth nothing.
async fn renew(session: &Session, key: &str, value: impl Serialize, life: Duration) -> Result {
    session.cycle_id().await?;
    session.clear().await;
    session.set_expiry(Some(Expiry::OnInactivity(life)));
    session.insert(key, value).await?;
    Ok(session.save().await?)
}
