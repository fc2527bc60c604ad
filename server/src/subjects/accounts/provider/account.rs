//! Which account a provider's user gets.

use locale::t;
use model::accounts::Email;

use super::{Provider, claims::Claims};
use crate::{
    Actor, Client, Db, Error, Result,
    services::{
        audit::By,
        limits::{self, Throttle},
        mail::{self, Letter},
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
    let proven = |user, password_version| {
        Found::Theirs(Proven {
            user,
            password_version,
            method: provider.name.clone(),
            joining: None,
        })
    };
    // In one statement, so that a reset which ends the identity also ends this sign-in.
    let known = sqlx::query!(
        "select user_id, password_version from provider_identities join users on users.id = user_id
         where issuer = $1 and subject = $2",
        provider.issuer.as_str(),
        claims.subject
    );
    if let Some(known) = known.fetch_optional(&db.pool).await? {
        return Ok(proven(known.user_id.into(), known.password_version));
    }
    let theirs = provider.identity(claims.subject.clone(), false);
    let nameless = || {
        Error::Forbidden(t!(
            "{provider} did not send your email address.",
            provider = provider.name
        ))
    };
    let (email, is_verified) =
        (claims.email.clone().ok_or_else(nameless)?, claims.is_vouched_for == Some(true));
    if !is_verified {
        limits::spend(db, &[Throttle::SignUpFrom(client.network())]).await?;
    }
    let mut tx = db.begin_as(&Actor::System).await?;
    let existing = sqlx::query!(
        r#"select id, password_version, email_verified_at is not null and not is_service as "is_verified!" from users where email_key = $1"#,
        email.key()
    );
    let found = match existing.fetch_optional(&mut *tx).await? {
        Some(_) if !is_verified => return Ok(Found::Unproven(email)),
        Some(existing) if existing.is_verified => {
            let user = identity::user(&mut *tx, existing.id.into()).await?;
            theirs.join(&mut tx, client, &user).await?;
            proven(user.id, existing.password_version)
        }
        Some(_) => {
            return Err(Error::Forbidden(
                t!("An account here has your address but has not confirmed it. Log in with its password and confirm \
                 the address, or reset the password, and then try again.")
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
            theirs.remember(&mut tx, user.id).await?;
            proven(user.id, 0)
        }
    };
    tx.commit().await?;
    Ok(found)
}
