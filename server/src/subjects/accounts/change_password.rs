//! A new password, from its owner or through a link.

use model::{
    accounts::{Email, NewPasswordForm, User},
    audit::Action,
};
use uuid::Uuid;

use super::{identity, password, reauthenticate::reauthenticate, session};
use crate::{
    Actor, Client, Db, Error, PlainToken, Result,
    ground::Tx,
    services::{
        audit::{self, By},
        limits::{self, Throttle},
        link::{self, Purpose},
        mail::{self, Change, Letter},
        rules::{self, Operation, Resource},
    },
    subjects::accounts::tokens,
};

/// Ends the user's other sessions.
pub async fn change_password(
    db: &Db,
    actor: &Actor,
    client: &Client,
    form: NewPasswordForm,
) -> Result {
    actor.require(Operation::Update, Resource::Account)?;
    let new = form.parse()?;
    let me = reauthenticate(db, actor, Operation::Update, &form.current_password).await?;
    let hash = password::hash(&new, &me.email).await?;
    let mut tx = db.begin_change(actor).await?;
    store(&mut tx, me, client, &hash, actor.credential_id()).await?;
    audit::record(&mut tx, actor, Action::PasswordChanged, &me.email, "").await?;
    Ok(tx.commit().await?)
}

/// It does not look the address up, so it answers alike and takes alike for any.
pub async fn request_reset(db: &Db, client: &Client, email: &Email) -> Result {
    let key = email.key();
    limits::spend(db, &[Throttle::ResetFrom(client.network()), Throttle::ResetOf(&key)]).await?;
    mail::queue(&db.pool, &key, None, Letter::ResetPassword).await
}

pub async fn check_reset_link(db: &Db, token: &PlainToken) -> Result<User> {
    let link = link::peek(&db.pool, Purpose::ResetPassword, token).await?;
    let user = identity::user(&db.pool, link.user_id.ok_or(Error::DeadLink)?.into()).await?;
    if user.email == link.email { Ok(user) } else { Err(Error::DeadLink) }
}

/// Ends every session and token, and begins no session, so the link is no way around the second step.
pub async fn reset_password(
    db: &Db,
    client: &Client,
    token: &PlainToken,
    form: NewPasswordForm,
) -> Result {
    let user = check_reset_link(db, token).await?;
    let hash = password::hash(&form.parse()?, &user.email).await?;
    let mut tx = db.begin_as(&Actor::System).await?;
    rules::lock(&mut tx, user.id).await?;
    link::redeem(&mut tx, Purpose::ResetPassword, token).await?;
    store(&mut tx, &user, client, &hash, None).await?;
    // Whoever made the account may have been a stranger to the address, and must keep no way in.
    sqlx::query!(
        "with verified as (update users set email_verified_at = now() where id = $1 and email_verified_at is null returning id)
         delete from provider_identities where user_id in (table verified)",
        user.id.0
    )
    .execute(&mut *tx)
    .await?;
    tokens::revoke_all(&mut tx, user.id).await?;
    audit::record(
        &mut tx,
        By::user(&user, client),
        Action::PasswordChanged,
        &user.email,
        "through a link",
    )
    .await?;
    Ok(tx.commit().await?)
}

async fn store(
    tx: &mut Tx,
    user: &User,
    client: &Client,
    hash: &str,
    spared_session: Option<Uuid>,
) -> Result {
    sqlx::query!("update users set password_hash = $2, password_version = password_version + 1 where id = $1", user.id.0, hash)
        .execute(&mut **tx)
        .await?;
    // Whoever knew the old password may have joined a provider with it, and has known browsers, where guesses are counted apart.
    let device = client.device.hashed();
    sqlx::query!(
        "with others as (delete from devices where user_id = $2 and secret_hash <> $1),
              joined as (delete from provider_identities where user_id = $2 and is_by_password)
         insert into devices (secret_hash, user_id) values ($1, $2) on conflict do nothing",
        device.as_bytes(),
        user.id.0
    )
    .execute(&mut **tx)
    .await?;
    session::end_all(tx, user.id, spared_session).await?;
    link::withdraw_all(tx, user.id).await?;
    mail::queue(&mut **tx, &user.email, None, Letter::Changed(Change::Password)).await
}
