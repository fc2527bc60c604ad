//! Keeps the last admin in place.

use locale::t;
use sqlx::PgExecutor;

use crate::{
    Error, Result,
    ground::Tx,
    services::mail::{self, Letter, Trouble},
};

pub const ADMIN_ROLE: &str = "admin";

/// Proof that no other transaction is changing who the admins are.
pub struct Admins {
    before: i64,
}

/// Of two requests that would each remove the other's admin, the second waits here.
pub async fn lock(tx: &mut Tx) -> Result<Admins> {
    sqlx::query!("select name from roles where name = $1 for no key update", ADMIN_ROLE)
        .fetch_one(&mut **tx)
        .await?;
    Ok(Admins { before: count(&mut **tx).await? })
}

impl Admins {
    pub async fn require_one_left(self, tx: &mut Tx) -> Result {
        if self.before > 0 && count(&mut **tx).await? == 0 {
            return Err(Error::Refused(
                t!("This is the last admin. Make someone else an admin first.").to_owned(),
            ));
        }
        Ok(())
    }
}

/// Those who can log in.
pub async fn count(executor: impl PgExecutor<'_>) -> Result<i64> {
    let count = sqlx::query_scalar!(
        r#"select count(*) as "count!" from users where role = $1 and is_active(users) and not is_service"#,
        ADMIN_ROLE
    );
    Ok(count.fetch_one(executor).await?)
}

/// Emails each of them.
pub(crate) async fn tell(tx: &mut Tx, trouble: Trouble) -> Result {
    let admins = sqlx::query!(
        "select id, email from users where role = $1 and is_active(users) and not is_service",
        ADMIN_ROLE
    );
    for admin in admins.fetch_all(&mut **tx).await? {
        mail::queue(&mut **tx, &admin.email, Some(admin.id.into()), Letter::Trouble(trouble))
            .await?;
    }
    Ok(())
}
