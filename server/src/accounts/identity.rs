use model::{UserId, accounts::User};
use sqlx::PgExecutor;

use crate::{
    Actor, Db, Error, Result,
    rules::{Identity, Operation, Resource},
};

pub fn me(actor: &Actor) -> Result<User> {
    actor.require_user(Operation::Get, Resource::Account).cloned()
}

pub(super) async fn user(executor: impl PgExecutor<'_>, id: UserId) -> Result<User> {
    let user = sqlx::query_as!(
        User,
        "select id, users.name, email, role, permissions from users join roles on roles.name = role where id = $1",
        id.0
    );
    user.fetch_optional(executor).await?.ok_or(Error::NotFound("user"))
}

/// Fails if the session or token behind `identity` has ended since it was checked.
pub async fn confirm(db: &Db, identity: &Identity) -> Result {
    let id = identity.credential.id;
    let found = sqlx::query!(
        "select id from sessions where id = $1 union all select id from tokens where id = $1",
        id
    );
    found.fetch_optional(&db.pool).await?.map(drop).ok_or(Error::NotSignedIn)
}
