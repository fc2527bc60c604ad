//! Codes from an authenticator app (TOTP), as a second step after the password.

use locale::t;
use model::{
    UserId,
    accounts::{Enrolment, Security, User},
    audit::Action,
};
use qrcode::{QrCode, render::svg};
use time::OffsetDateTime;
use totp_rs::{Builder, Totp};

use super::{reauthenticate::reauthenticate, recovery_codes, session};
use crate::{
    Actor, Db, Error, Result,
    ground::{Tx, secret},
    services::{
        audit,
        limits::{self, Throttle},
        mail::{self, Change, Letter},
        rules::{Operation, Resource},
    },
};

pub async fn security(db: &Db, actor: &Actor) -> Result<Security> {
    let me = actor.require_user(Operation::Get, Resource::Account)?;
    let row = sqlx::query!(
        r#"select password_hash is not null as "has_password!", totp_secret, totp_last_step is not null as "is_on!",
                  (select count(*) from recovery_codes where user_id = id) as "codes!"
           from users where id = $1"#,
        me.id.0
    )
    .fetch_one(&db.pool)
    .await?;
    let enrolment = row
        .totp_secret
        .filter(|_| !row.is_on)
        .map(|secret| enrolment(secret, &me.email))
        .transpose()?;
    Ok(Security {
        has_password: row.has_password,
        recovery_codes_left: row.is_on.then_some(row.codes),
        enrolment,
    })
}

/// Refuses a member of the staff who must have it and does not. Their sessions have no permissions meanwhile.
pub async fn require_two_step_done(db: &Db, actor: &Actor) -> Result {
    let Some(me) = actor.user().filter(|me| me.permissions.iter().next().is_none()) else {
        return Ok(());
    };
    let is_owed =
        sqlx::query_scalar!("select owes_two_step(users) from users where id = $1", me.id.0);
    if is_owed.fetch_one(&db.pool).await? == Some(true) {
        return Err(Error::Forbidden(
            t!("Staff must use two-step login here. Set it up to go on.").to_owned(),
        ));
    }
    Ok(())
}

/// Makes a secret for the app. Nothing changes for logging in until [`confirm_two_step`].
pub async fn begin_two_step(db: &Db, actor: &Actor) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Account)?;
    // Otherwise a stranger could sign up under someone's address, and keep them out even after a reset.
    let begun = sqlx::query!(
        "update users set totp_secret = $2 where id = $1 and totp_last_step is null and email_verified_at is not null",
        me.id.0,
        &secret::random::<20>()?[..],
    );
    match begun.execute(&db.pool).await?.rows_affected() {
        0 if !is_on(&db.pool, me.id).await? => {
            Err(Error::Refused(t!("Confirm your email address first.").to_owned()))
        }
        _ => Ok(()),
    }
}

/// Turns it on, ends the other sessions, and gives the recovery codes.
pub async fn confirm_two_step(
    db: &Db,
    actor: &Actor,
    current_password: &str,
    code: &str,
) -> Result<Vec<String>> {
    let me = reauthenticate(db, actor, Operation::Update, current_password).await?;
    let mut tx = db.begin_change(actor).await?;
    // Once it is on, codes are checked only where guesses are counted.
    if is_on(&mut *tx, me.id).await? || !accept_from_app(&mut tx, me.id, code).await? {
        return Err(Error::WrongCode);
    }
    let codes = recovery_codes::replace(&mut tx, me.id).await?;
    session::end_all(&mut tx, me.id, actor.credential_id()).await?;
    announce(&mut tx, actor, me, "turned on").await?;
    tx.commit().await?;
    Ok(codes)
}

/// The old codes stop working.
pub async fn renew_recovery_codes(
    db: &Db,
    actor: &Actor,
    current_password: &str,
    code: &str,
) -> Result<Vec<String>> {
    let me = both_steps(db, actor, current_password, code).await?;
    let mut tx = db.begin_change(actor).await?;
    let codes = recovery_codes::replace(&mut tx, me.id).await?;
    announce(&mut tx, actor, me, "new recovery codes").await?;
    tx.commit().await?;
    Ok(codes)
}

pub async fn turn_off_two_step(
    db: &Db,
    actor: &Actor,
    current_password: &str,
    code: &str,
) -> Result {
    let me = both_steps(db, actor, current_password, code).await?;
    let mut tx = db.begin_change(actor).await?;
    turn_off(&mut tx, actor, me).await?;
    Ok(tx.commit().await?)
}

pub(crate) async fn turn_off(tx: &mut Tx, actor: &Actor, user: &User) -> Result {
    sqlx::query!(
        "with codes as (delete from recovery_codes where user_id = $1)
         update users set totp_secret = null, totp_last_step = null where id = $1",
        user.id.0
    )
    .execute(&mut **tx)
    .await?;
    announce(tx, actor, user, "turned off").await
}

pub(super) async fn is_on(executor: impl sqlx::PgExecutor<'_>, user: UserId) -> Result<bool> {
    let last_step = sqlx::query_scalar!("select totp_last_step from users where id = $1", user.0);
    Ok(last_step.fetch_one(executor).await?.is_some())
}

/// Uses up a code of either kind, and says which it was.
pub(super) async fn accept(db: &Db, user: UserId, code: &str) -> Result<Option<&'static str>> {
    let throttle = [Throttle::SecondStep(user)];
    limits::spend(db, &throttle).await?;
    let mut tx = db.pool.begin().await?;
    let kind = if accept_from_app(&mut tx, user, code).await? {
        "code"
    } else if recovery_codes::redeem(&mut tx, user, code).await? {
        "recovery code"
    } else {
        return Ok(None);
    };
    tx.commit().await?;
    limits::refund(db, &throttle).await?;
    Ok(Some(kind))
}

async fn both_steps<'a>(
    db: &Db,
    actor: &'a Actor,
    current_password: &str,
    code: &str,
) -> Result<&'a User> {
    let me = reauthenticate(db, actor, Operation::Update, current_password).await?;
    if is_on(&db.pool, me.id).await? && accept(db, me.id, code).await?.is_some() {
        Ok(me)
    } else {
        Err(Error::WrongCode)
    }
}

/// Each step's code works once. The one before and the one after count too, for clocks that drift.
async fn accept_from_app(tx: &mut Tx, user: UserId, code: &str) -> Result<bool> {
    let row = sqlx::query!(
        "select totp_secret, totp_last_step from users where id = $1 for no key update",
        user.0
    );
    let row = row.fetch_one(&mut **tx).await?;
    let Some(secret) = row.totp_secret else { return Ok(false) };
    let now = OffsetDateTime::now_utc().unix_timestamp().unsigned_abs();
    let step = totp(secret, "")?.check(&recovery_codes::plain(code), now).map(u64::cast_signed);
    let Some(step) = step.filter(|&step| Some(step) > row.totp_last_step) else { return Ok(false) };
    sqlx::query!("update users set totp_last_step = $2 where id = $1", user.0, step)
        .execute(&mut **tx)
        .await?;
    Ok(true)
}

async fn announce(tx: &mut Tx, actor: &Actor, user: &User, change: &str) -> Result {
    mail::queue(&mut **tx, &user.email, None, Letter::Changed(Change::TwoStep)).await?;
    audit::record(tx, actor, Action::TwoStepChanged, &user.email, change).await
}

/// Six digits, SHA-1 and 30 seconds, which is all that some apps understand.
fn totp(secret: Vec<u8>, account: &str) -> Result<Totp> {
    let builder = Builder::new().with_secret(secret).with_skew(1);
    builder
        .with_issuer(Some("Showroom"))
        .with_account_name(account)
        .build()
        .map_err(Error::internal)
}

fn enrolment(secret: Vec<u8>, email: &str) -> Result<Enrolment> {
    let totp = totp(secret, email)?;
    let qr = QrCode::new(totp.to_url().map_err(Error::internal)?).map_err(Error::internal)?;
    let document = qr.render::<svg::Color>().min_dimensions(200, 200).build();
    let element = document.find("<svg").map_or(&*document, |start| &document[start..]);
    Ok(Enrolment { key: totp.secret().to_base32(), qr_svg: element.to_owned() })
}
