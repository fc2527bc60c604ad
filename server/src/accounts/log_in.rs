use model::accounts::{LogInForm, User};
use tower_sessions::Session;

use super::{identity, password, session};
use crate::{Db, Error, Result};

/// An unknown address and a wrong password get the same answer, after the same work.
pub async fn log_in(db: &Db, session: &Session, form: &LogInForm) -> Result<User> {
    let email = form.parse()?;
    let account =
        sqlx::query!("select id, password_hash from users where email_key = $1", email.key())
            .fetch_optional(&db.pool)
            .await?;
    let (id, hash) = account.map(|account| (account.id.into(), account.password_hash)).unzip();
    let is_right = password::verify(&form.password, hash).await?;
    let id = id.filter(|_| is_right).ok_or(Error::WrongCredentials)?;
    session::begin(db, session, id).await?;
    identity::user(&db.pool, id).await
}
