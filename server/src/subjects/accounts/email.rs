//! Confirming an address, and changing to another.

use locale::{t, translate};
use model::{
    accounts::{Email, EmailForm, User},
    audit::Action,
};

use super::{
    reauthenticate::reauthenticate,
    sign_up::{EMAIL_TAKEN, UNIQUE_EMAIL},
};
use crate::{
    Actor, Db, Error, PlainToken, Result,
    ground::error::violates,
    services::{
        audit,
        limits::{self, Throttle},
        link::{self, Link, Purpose},
        mail::{self, Change, Letter},
        rules::{Operation, Resource},
    },
};

pub async fn resend_confirmation(db: &Db, actor: &Actor) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Account)?;
    send_confirmation(db, me, &me.email).await
}

/// The address changes only when the link that is sent to it is used.
pub async fn request_email_change(db: &Db, actor: &Actor, form: EmailForm) -> Result<Email> {
    actor.require(Operation::Update, Resource::Account)?;
    let email = form.parse()?;
    let me = reauthenticate(db, actor, Operation::Update, &form.current_password).await?;
    send_confirmation(db, me, email.as_str()).await?;
    Ok(email)
}

pub async fn address_to_confirm(db: &Db, actor: &Actor, token: &PlainToken) -> Result<String> {
    let me = actor.require_user(Operation::Get, Resource::Account)?;
    own_address(me, link::peek(&db.pool, Purpose::ConfirmEmail, token).await?)
}

/// It takes the link and the account's session together. With the link alone, a stranger could sign up
/// under someone's address and have its owner confirm it for them.
pub async fn confirm_email(db: &Db, actor: &Actor, token: &PlainToken) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Account)?;
    let mut tx = db.begin_change(actor).await?;
    let email = own_address(me, link::redeem(&mut tx, Purpose::ConfirmEmail, token).await?)?;
    let email: Email = email.parse().map_err(Error::internal)?;
    sqlx::query!(
        "update users set email = $2, email_key = $3, email_verified_at = now() where id = $1",
        me.id.0,
        email.as_str(),
        email.key()
    )
    .execute(&mut *tx)
    .await
    .map_err(|error| {
        if violates(&error, UNIQUE_EMAIL) {
            Error::Refused(translate(EMAIL_TAKEN).to_owned())
        } else {
            error.into()
        }
    })?;
    if email.as_str() != me.email {
        link::withdraw_all(&mut tx, me.id).await?;
        mail::queue(&mut *tx, &me.email, None, Letter::Changed(Change::Email)).await?;
        audit::record(&mut tx, actor, Action::EmailChanged, &me.email, &format!("to {email}"))
            .await?;
    }
    Ok(tx.commit().await?)
}

async fn send_confirmation(db: &Db, me: &User, address: &str) -> Result {
    limits::spend(db, &[Throttle::EmailBy(me.id)]).await?;
    mail::queue(&db.pool, address, Some(me.id), Letter::ConfirmEmail).await
}

fn own_address(me: &User, link: Link) -> Result<String> {
    let anothers = || {
        Error::Forbidden(
            t!("This link is for another account. Log out, and open it again.").to_owned(),
        )
    };
    (link.user_id == Some(me.id.0)).then_some(link.email).ok_or_else(anothers)
}
