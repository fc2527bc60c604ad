//! Sessions in Postgres, for tower-sessions.

use std::fmt;

use async_trait::async_trait;
use serde_json::Value;
use tower_sessions::{
    session::{Id, Record},
    session_store::{self, Result as StoreResult},
};
use uuid::Uuid;

use crate::{
    Db, Error, Result,
    ground::secret::HashedToken,
    services::bus::{self, Revoked},
};

/// Keeps only a hash of each cookie, so a copy of the database signs nobody in.
#[derive(Clone)]
pub struct SessionStore(pub Db);

pub(super) fn hashed(id: &Id) -> HashedToken {
    HashedToken::of(&id.0.to_le_bytes())
}

async fn delete(db: &Db, id: &Id) -> Result {
    let secret = hashed(id);
    let mut tx = db.pool.begin().await?;
    let ended = sqlx::query!(
        "delete from sessions where secret_hash = $1 returning id, user_id",
        secret.as_bytes()
    )
    .fetch_optional(&mut *tx)
    .await?;
    if let Some((id, Some(user))) = ended.map(|ended| (ended.id, ended.user_id)) {
        bus::revoke(&mut *tx, Revoked::Credential(user.into(), id)).await?;
    }
    Ok(tx.commit().await?)
}

#[async_trait]
impl tower_sessions::SessionStore for SessionStore {
    async fn create(&self, record: &mut Record) -> StoreResult<()> {
        let secret = hashed(&record.id);
        sqlx::query!(
            "insert into sessions (id, secret_hash, data, expires_at) values ($1, $2, $3, $4)",
            Uuid::now_v7(),
            secret.as_bytes(),
            data(record),
            record.expiry_date,
        )
        .execute(&self.0.pool)
        .await
        .map(drop)
        .map_err(failed)
    }

    /// Only ever updates, so a request that is still running cannot revive a session after a logout.
    async fn save(&self, record: &Record) -> StoreResult<()> {
        let secret = hashed(&record.id);
        sqlx::query!(
            "update sessions set data = $2 where secret_hash = $1",
            secret.as_bytes(),
            data(record)
        )
        .execute(&self.0.pool)
        .await
        .map(drop)
        .map_err(failed)
    }

    async fn load(&self, id: &Id) -> StoreResult<Option<Record>> {
        let secret = hashed(id);
        let row = sqlx::query!(
            "select data, expires_at from sessions where secret_hash = $1 and expires_at > now()",
            secret.as_bytes()
        )
        .fetch_optional(&self.0.pool)
        .await
        .map_err(failed)?;
        let record = row.map(|row| {
            Ok(Record {
                id: *id,
                data: serde_json::from_value(row.data)?,
                expiry_date: row.expires_at,
            })
        });
        record
            .transpose()
            .map_err(|error: serde_json::Error| session_store::Error::Decode(error.to_string()))
    }

    async fn delete(&self, id: &Id) -> StoreResult<()> {
        delete(&self.0, id).await.map_err(failed)
    }
}

impl fmt::Debug for SessionStore {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("SessionStore")
    }
}

fn data(record: &Record) -> Value {
    record.data.clone().into_iter().collect()
}

/// tower-sessions carries only text, so the variant keeps an outage apart from a fault.
fn failed(error: impl Into<Error>) -> session_store::Error {
    let error = error.into();
    match error.status() {
        503 => session_store::Error::Backend(error.to_string()),
        _ => session_store::Error::Encode(error.to_string()),
    }
}

impl From<tower_sessions::session::Error> for Error {
    fn from(error: tower_sessions::session::Error) -> Self {
        match error {
            tower_sessions::session::Error::Store(session_store::Error::Backend(cause)) => {
                Self::outage(cause)
            }
            other => Self::internal(other),
        }
    }
}
