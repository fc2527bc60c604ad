//! Transactions that act for someone.

use model::UserId;
use sqlx::{AssertSqlSafe, PgExecutor};

use super::{Actor, Identity};
use crate::{Db, Error, Result, ground::Tx};

pub const BEGIN_AS_SYSTEM: &str = "begin; set local showroom.system = on";

impl Db {
    /// As [`Self::begin_as`], for a change that a dismissed or logged-out actor must not complete.
    pub(crate) async fn begin_change(&self, actor: &Actor) -> Result<Tx> {
        let mut tx = self.begin_as(actor).await?;
        hold(&mut tx, actor).await?;
        Ok(tx)
    }

    /// A transaction in which row-level security shows only what `actor` may see.
    pub(crate) async fn begin_as(&self, actor: &Actor) -> Result<Tx> {
        // One statement, so one round trip. A UUID needs no quoting.
        let begin = match actor {
            Actor::Visitor => "begin".to_owned(),
            Actor::SignedIn(identity) => {
                format!("begin; set local showroom.actor = '{}'", identity.user.id)
            }
            Actor::Guest(guest) => format!("begin; set local showroom.actor = '{}'", guest.id),
            Actor::System => BEGIN_AS_SYSTEM.to_owned(),
        };
        Ok(self.pool.begin_with(AssertSqlSafe(begin)).await?)
    }
}

/// Makes sure that the actor is still who they were, and stays so until the transaction ends. A slow
/// request would otherwise act with powers that were taken away while it arrived.
pub async fn hold(tx: &mut Tx, actor: &Actor) -> Result {
    let Some(identity) = actor.identity() else { return Ok(()) };
    lock(tx, identity.user.id).await?;
    confirm(&mut **tx, identity).await
}

/// Whatever changes a user or their links takes this lock first, so no two wait for each other.
pub async fn lock(tx: &mut Tx, user: UserId) -> Result {
    sqlx::query!("select id from users where id = $1 for no key update", user.0)
        .fetch_one(&mut **tx)
        .await?;
    Ok(())
}

/// Fails if `identity` has been revoked, or its role has changed, since it was looked up.
pub async fn confirm(executor: impl PgExecutor<'_>, identity: &Identity) -> Result {
    let permissions = sqlx::query_scalar!(
        r#"select case when is_staff and $4 and owes_two_step(users) then '{}' else permissions end as "permissions!"
         from users join roles on roles.name = role
         where users.id = $1 and role = $2 and is_active(users)
           and (exists (select from sessions where id = $3) or exists (select from tokens where id = $3))"#,
        identity.user.id.0,
        identity.user.role,
        identity.credential.id,
        identity.credential.scopes.is_none(),
    );
    let is_unchanged = permissions
        .fetch_optional(executor)
        .await?
        .is_some_and(|now| identity.user.permissions == now.into());
    if is_unchanged { Ok(()) } else { Err(Error::NotSignedIn) }
}
