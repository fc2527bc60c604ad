//! Which account a provider's user gets.

use model::{UserId, accounts::Email, audit::Action};
use sqlx::PgExecutor;

use super::{Provider, claims::Claims};
use crate::{
    Actor, Client, Db, Error, Result,
    ground::Tx,
    services::{
        audit::{self, By},
        limits::{self, Throttle},
        mail::{self, Change, Letter},
    },
    subjects::accounts::{
        identity,
        session::Proven,
        sign_up::{NEWCOMERS_ROLE, Newcomer},
    },
};

pub(super) enum Found {
    Theirs(Proven),
    /// An account has their address, but the provider does not vouch that it is theirs.
    Unproven(Email),
}

/// An account is joined only if both sides have verified its address. Otherwise whoever claimed the
/// address on one side would get into the other.
pub(super) async fn find_or_create(
    db: &Db,
    client: &Client,
    provider: &Provider,
    claims: &Claims,
) -> Result<Found> {
    let known = sqlx::query_scalar!(
        "select user_id from provider_identities where issuer = $1 and subject = $2",
        provider.issuer.as_str(),
        claims.subject
    );
    if let Some(user) = known.fetch_optional(&db.pool).await? {
        return proven(&db.pool, provider, user.into()).await;
    }
    let nameless =
        || Error::Forbidden(format!("{} did not send your email address.", provider.name));
    let (email, is_verified) =
        (claims.email.clone().ok_or_else(nameless)?, claims.is_vouched_for == Some(true));
    if !is_verified {
        limits::spend(db, &[Throttle::SignUpFrom(client.network())]).await?;
    }
    let mut tx = db.begin_as(&Actor::System).await?;
    let existing = sqlx::query!(
        r#"select id, email_verified_at is not null and not is_service as "is_verified!" from users where email_key = $1"#,
        email.key()
    );
    let user = match existing.fetch_optional(&mut *tx).await? {
        Some(_) if !is_verified => return Ok(Found::Unproven(email)),
        Some(existing) if existing.is_verified => {
            join(&mut tx, client, provider, &claims.subject, existing.id.into()).await?;
            existing.id.into()
        }
        Some(_) => {
            return Err(Error::Forbidden(
                "An account here has your address but has not confirmed it. Log in with its password and confirm \
                 the address, or reset the password, and then try again."
                    .to_owned(),
            ));
        }
        None => {
            // Not the address's mailbox, because others see the name.
            let name = claims
                .name
                .clone()
                .map_or_else(|| "New user".parse(), Ok)
                .map_err(Error::internal)?;
            let newcomer = Newcomer { is_verified, ..Newcomer::new(name, email, NEWCOMERS_ROLE) };
            let user = newcomer.insert(&mut tx, |user| By::user(user, client)).await?;
            if !is_verified {
                mail::queue(&mut *tx, &user.email, Some(user.id), Letter::ConfirmEmail).await?;
            }
            remember(&mut tx, provider, &claims.subject, user.id).await?;
            user.id
        }
    };
    let found = proven(&mut *tx, provider, user).await?;
    tx.commit().await?;
    Ok(found)
}

/// Lets `subject` into an account that exists, and tells its owner.
pub(super) async fn join(
    tx: &mut Tx,
    client: &Client,
    provider: &Provider,
    subject: &str,
    user: UserId,
) -> Result {
    remember(tx, provider, subject, user).await?;
    let user = identity::user(&mut **tx, user).await?;
    mail::queue(&mut **tx, &user.email, None, Letter::Changed(Change::Provider)).await?;
    audit::record(tx, By::user(&user, client), Action::ProviderJoined, &user.email, &provider.name)
        .await
}

async fn remember(tx: &mut Tx, provider: &Provider, subject: &str, user: UserId) -> Result {
    sqlx::query!(
        "insert into provider_identities (issuer, subject, user_id) values ($1, $2, $3) on conflict do nothing",
        provider.issuer.as_str(),
        subject,
        user.0
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}

async fn proven(executor: impl PgExecutor<'_>, provider: &Provider, user: UserId) -> Result<Found> {
    let version = sqlx::query_scalar!("select password_version from users where id = $1", user.0);
    let password_version = version.fetch_one(executor).await?;
    Ok(Found::Theirs(Proven { user, password_version, method: provider.name.clone() }))
}
