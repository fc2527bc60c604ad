//! Which account a provider's user gets.

use model::{
    accounts::{DisplayName, Email},
    audit::Action,
};

use super::Provider;
use crate::{
    Actor, Client, Db, Error, Result,
    ground::Tx,
    services::{
        audit::{self, By},
        mail::{self, Change, Letter},
    },
    subjects::accounts::{
        identity,
        session::Proven,
        sign_up::{NEWCOMERS_ROLE, Newcomer},
    },
};

pub(super) struct Claims {
    pub subject: String,
    /// `None` unless the provider vouches for it.
    pub verified_email: Option<Email>,
    pub name: Option<DisplayName>,
}

pub(super) async fn find_or_create(
    db: &Db,
    client: &Client,
    provider: &Provider,
    claims: Claims,
) -> Result<Proven> {
    let (issuer, subject) = (provider.issuer.as_str(), claims.subject.clone());
    let mut tx = db.begin_as(&Actor::System).await?;
    let known = sqlx::query_scalar!(
        "select user_id from provider_identities where issuer = $1 and subject = $2",
        issuer,
        subject
    );
    let user = match known.fetch_optional(&mut *tx).await? {
        Some(user) => user,
        None => {
            let user = first_visit(&mut tx, client, provider, claims).await?;
            sqlx::query!(
                "insert into provider_identities (issuer, subject, user_id) values ($1, $2, $3) on conflict do nothing",
                issuer,
                subject,
                user
            )
            .execute(&mut *tx)
            .await?;
            user
        }
    };
    let password_version =
        sqlx::query_scalar!("select password_version from users where id = $1", user)
            .fetch_one(&mut *tx)
            .await?;
    tx.commit().await?;
    Ok(Proven { user: user.into(), password_version, method: provider.name.clone() })
}

/// An account is joined only if both sides have verified its address. Otherwise whoever claimed the
/// address on one side would get into the other.
async fn first_visit(
    tx: &mut Tx,
    client: &Client,
    provider: &Provider,
    claims: Claims,
) -> Result<uuid::Uuid> {
    let unverified =
        || Error::Forbidden(format!("{} has not verified your email address.", provider.name));
    let email = claims.verified_email.ok_or_else(unverified)?;
    let existing = sqlx::query!(
        r#"select id, email_verified_at is not null and not is_service as "is_verified!" from users where email_key = $1"#,
        email.key()
    );
    match existing.fetch_optional(&mut **tx).await? {
        Some(existing) if existing.is_verified => {
            let user = identity::user(&mut **tx, existing.id.into()).await?;
            mail::queue(&mut **tx, &user.email, None, Letter::Changed(Change::Provider)).await?;
            audit::record(tx, By::user(&user, client), Action::ProviderJoined, &user.email, &provider.name).await?;
            Ok(existing.id)
        }
        Some(_) => Err(Error::Forbidden(
            "An account here has your address but has not confirmed it. Log in with its password and confirm \
             the address, or reset the password, and then try again."
                .to_owned(),
        )),
        None => {
            // Not the address's mailbox, because others see the name.
            let name = claims.name.map_or_else(|| "New user".parse(), Ok).map_err(Error::internal)?;
            Ok(Newcomer::new(name, email, NEWCOMERS_ROLE).insert(tx, |user| By::user(user, client)).await?.id.0)
        }
    }
}
