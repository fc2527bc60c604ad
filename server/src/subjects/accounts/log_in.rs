use locale::t;
use model::{
    accounts::{LogInForm, User},
    audit::Action,
};
use tower_sessions::Session;

use super::{
    identity, password,
    session::{self, Proven},
    two_step,
};
use crate::{
    Actor, Client, Db, Error, Result,
    services::{
        audit::{self, By},
        limits::{self, Throttle},
    },
};

const AWAITING_CODE: &str = "awaiting_code";

#[derive(Debug)]
pub enum LogIn {
    Done(User),
    /// The first step was right. [`finish_log_in`] takes the second.
    NeedsCode,
}

pub async fn log_in(
    db: &Db,
    session: &Session,
    client: &Client,
    form: &LogInForm,
) -> Result<LogIn> {
    let proven = check_password(db, client, form).await?;
    after_first_step(db, session, client, proven, &form.code).await
}

/// An unknown address and a wrong password get the same answer, after the same work.
pub(super) async fn check_password(db: &Db, client: &Client, form: &LogInForm) -> Result<Proven> {
    let email = form.parse()?;
    let (key, device) = (email.key(), client.device.hashed());
    let account = sqlx::query!(
        r#"select id, password_hash, password_version,
                  exists (select from devices where user_id = id and secret_hash = $2) as "knows_device!"
           from users where email_key = $1"#,
        key,
        device.as_bytes(),
    )
    .fetch_optional(&db.pool)
    .await?;
    let throttles: &[_] = if account.as_ref().is_some_and(|account| account.knows_device) {
        &[Throttle::DeviceLogin(&key, &client.device)]
    } else {
        &[
            Throttle::AccountLoginFrom(&key, client.network()),
            Throttle::LoginFrom(client.network()),
            Throttle::AccountLogin(&key),
        ]
    };
    limits::spend(db, throttles).await?;
    let is_right = password::verify(
        &form.password,
        account.as_ref().and_then(|account| account.password_hash.clone()),
    )
    .await?;
    let Some(account) = account.filter(|_| is_right) else {
        record_failure(db, client, email.as_str(), "wrong address or password").await?;
        return Err(Error::WrongCredentials);
    };
    limits::refund(db, throttles).await?;
    Ok(Proven {
        user: account.id.into(),
        password_version: account.password_version,
        method: "password".to_owned(),
        joining: None,
    })
}

/// Takes a code from the authenticator app, or a recovery code.
pub async fn finish_log_in(
    db: &Db,
    session: &Session,
    client: &Client,
    code: &str,
) -> Result<User> {
    let too_late =
        || Error::Refused(t!("That took too long. Go back and log in again.").to_owned());
    let proven = session::stashed(session, AWAITING_CODE).await?.ok_or_else(too_late)?;
    second_step(db, session, client, proven, code).await
}

/// Every way of logging in comes through here, so none skips the second step.
pub(super) async fn after_first_step(
    db: &Db,
    session: &Session,
    client: &Client,
    proven: Proven,
    code: &str,
) -> Result<LogIn> {
    if !two_step::is_on(&db.pool, proven.user).await? {
        session::begin(db, session, client, proven).await.map(LogIn::Done)
    } else if code.trim().is_empty() {
        session::stash(session, AWAITING_CODE, proven).await.map(|()| LogIn::NeedsCode)
    } else {
        second_step(db, session, client, proven, code).await.map(LogIn::Done)
    }
}

async fn second_step(
    db: &Db,
    session: &Session,
    client: &Client,
    proven: Proven,
    code: &str,
) -> Result<User> {
    let Some(kind) = two_step::accept(db, proven.user, code).await? else {
        record_failure(
            db,
            client,
            &identity::user(&db.pool, proven.user).await?.email,
            "wrong code",
        )
        .await?;
        return Err(Error::WrongCode);
    };
    session::begin(
        db,
        session,
        client,
        Proven { method: format!("{} and {kind}", proven.method), ..proven },
    )
    .await
}

async fn record_failure(db: &Db, client: &Client, email: &str, cause: &str) -> Result {
    let mut tx = db.begin_as(&Actor::System).await?;
    audit::record(&mut tx, By::visitor(client), Action::LoginFailed, email, cause).await?;
    Ok(tx.commit().await?)
}
