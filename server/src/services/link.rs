//! Links that work once, expire, and are stored hashed. Looking at one never uses it up, because
//! mail scanners open them too.

use model::{UserId, accounts::LinkLife};
use sqlx::PgExecutor;
use uuid::Uuid;

use crate::{Db, Error, PlainToken, Result, ground::Tx};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Setup,
    /// The account's own address, or the one that it is to change to.
    ConfirmEmail,
    ResetPassword,
    Invitation,
}

impl Purpose {
    pub(crate) fn life(self) -> LinkLife {
        self.terms().1
    }

    /// Its stored name, and its life.
    fn terms(self) -> (&'static str, LinkLife) {
        match self {
            Self::Setup => ("setup", LinkLife::SETUP),
            Self::ConfirmEmail => ("confirm_email", LinkLife::CONFIRM_EMAIL),
            Self::ResetPassword => ("reset_password", LinkLife::RESET_PASSWORD),
            Self::Invitation => ("invitation", LinkLife::INVITATION),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Target {
    Nobody,
    User(UserId),
    Invitation(Uuid),
}

pub(crate) struct Link {
    pub user_id: Option<Uuid>,
    pub invitation_id: Option<Uuid>,
    /// The address that it was sent to.
    pub email: String,
}

/// `None` if its invitation has been withdrawn.
pub(crate) async fn issue(
    db: &Db,
    purpose: Purpose,
    target: Target,
    email: &str,
) -> Result<Option<PlainToken>> {
    let token = PlainToken::generate("")?;
    let (secret, (name, life)) = (token.hashed(), purpose.terms());
    let (user, invitation) = match target {
        Target::Nobody => (None, None),
        Target::User(user) => (Some(user.0), None),
        Target::Invitation(id) => (None, Some(id)),
    };
    let stored = sqlx::query!(
        "insert into links (secret_hash, purpose, user_id, invitation_id, email, expires_at)
         select $1, $2, $3, $4, $5, now() + make_interval(hours => $6)
         where $4::uuid is null or exists (select from invitations where id = $4)",
        secret.as_bytes(),
        name,
        user,
        invitation,
        email,
        life.hours(),
    );
    Ok((stored.execute(&db.pool).await?.rows_affected() == 1).then_some(token))
}

pub(crate) async fn peek(
    executor: impl PgExecutor<'_>,
    purpose: Purpose,
    token: &PlainToken,
) -> Result<Link> {
    let secret = token.hashed();
    let link = sqlx::query_as!(
        Link,
        "select user_id, invitation_id, email from links where secret_hash = $1 and purpose = $2 and expires_at > now()",
        secret.as_bytes(),
        purpose.terms().0,
    );
    link.fetch_optional(executor).await?.ok_or(Error::DeadLink)
}

/// Uses it up, if the transaction commits.
pub(crate) async fn redeem(tx: &mut Tx, purpose: Purpose, token: &PlainToken) -> Result<Link> {
    let secret = token.hashed();
    let link = sqlx::query_as!(
        Link,
        "delete from links where secret_hash = $1 and purpose = $2 and expires_at > now()
         returning user_id, invitation_id, email",
        secret.as_bytes(),
        purpose.terms().0,
    );
    link.fetch_optional(&mut **tx).await?.ok_or(Error::DeadLink)
}

pub(crate) async fn withdraw(db: &Db, token: &PlainToken) -> Result {
    let secret = token.hashed();
    sqlx::query!("delete from links where secret_hash = $1", secret.as_bytes())
        .execute(&db.pool)
        .await?;
    Ok(())
}

/// Kills a user's links, and the letters that would make more. One that is going out at this moment is
/// left, since waiting for it could take as long as the SMTP server does.
pub(crate) async fn withdraw_all(tx: &mut Tx, user: UserId) -> Result {
    sqlx::query!(
        "with letters as (
             delete from outbox where id in (select id from outbox where user_id = $1 for update skip locked)
         )
         delete from links where user_id = $1",
        user.0
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}
