//! The one-time link that creates the first admin.

use model::accounts::{NewAccount, User};
use sqlx::PgExecutor;
use tower_sessions::Session;

use super::{password, session, sign_up};
use crate::{Actor, Db, Error, PlainToken, Result, catalogue};

const ADMIN_ROLE: &str = "admin";

/// A new link's token, good for a day, unless there is an admin.
pub async fn setup_link(db: &Db) -> Result<Option<PlainToken>> {
    let token = PlainToken::generate("")?;
    let secret = token.hashed();
    let stored = sqlx::query!(
        "insert into setup_links (secret_hash, expires_at)
         select $1, now() + interval '1 day' where not exists (select from users where role = $2)",
        secret.as_bytes(),
        ADMIN_ROLE,
    )
    .execute(&db.pool)
    .await?;
    Ok((stored.rows_affected() == 1).then_some(token))
}

/// Does not use the link up.
pub async fn check_setup_link(db: &Db, token: &PlainToken) -> Result {
    check(&db.pool, token).await
}

/// Makes the admin and signs them in. Every setup link is dead afterwards.
pub async fn create_first_admin(
    db: &Db,
    session: &Session,
    token: &PlainToken,
    account: NewAccount,
    with_samples: bool,
) -> Result<User> {
    check(&db.pool, token).await?;
    let hash = password::hash(&account.password).await?;
    let mut tx = db.begin_as(&Actor::System).await?;
    // Of two who come at once, the second waits here and then finds an admin.
    sqlx::query!("select name from roles where name = $1 for update", ADMIN_ROLE)
        .fetch_one(&mut *tx)
        .await?;
    check(&mut *tx, token).await?;
    sqlx::query!("delete from setup_links").execute(&mut *tx).await?;
    let admin = sign_up::insert(&mut tx, &account, &hash, ADMIN_ROLE, true).await?;
    if with_samples {
        catalogue::add_samples(db, &mut tx).await?;
    }
    tx.commit().await?;
    session::begin(db, session, admin.id).await?;
    Ok(admin)
}

async fn check(executor: impl PgExecutor<'_>, token: &PlainToken) -> Result {
    let secret = token.hashed();
    let link = sqlx::query!(
        "select expires_at from setup_links
         where secret_hash = $1 and expires_at > now() and not exists (select from users where role = $2)",
        secret.as_bytes(),
        ADMIN_ROLE,
    );
    link.fetch_optional(executor).await?.map(drop).ok_or(Error::DeadLink)
}
