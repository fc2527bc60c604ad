use formats::fold;
use locale::{mark, translate};
use model::{
    UserId,
    accounts::{DisplayName, Email, NewAccount, User},
    audit::Action,
};
use tower_sessions::Session;
use uuid::Uuid;

use super::{
    identity, password,
    session::{self, Proven},
};
use crate::{
    Actor, Client, Db, Result,
    ground::{Tx, error::OnConstraint},
    services::{
        audit::{self, By},
        limits::{self, Throttle},
        mail::{self, Letter},
    },
};

pub(crate) const NEWCOMERS_ROLE: &str = "viewer";
pub(crate) const UNIQUE_EMAIL: &str = "users_email_is_unique";
pub(crate) const EMAIL_TAKEN: &str = mark!("There is already an account with this address.");

/// Makes a viewer, signs them in, and asks them by email to confirm their address.
pub async fn sign_up(
    db: &Db,
    session: &Session,
    client: &Client,
    account: NewAccount,
) -> Result<User> {
    limits::spend(db, &[Throttle::SignUpFrom(client.network())]).await?;
    let newcomer = Newcomer::with_password(account, NEWCOMERS_ROLE).await?;
    let mut tx = db.begin_as(&Actor::System).await?;
    let user = Newcomer { is_verified: false, ..newcomer }
        .insert(&mut tx, |user| By::user(user, client))
        .await?;
    mail::queue(&mut *tx, &user.email, Some(user.id), Letter::ConfirmEmail).await?;
    tx.commit().await?;
    session::begin(db, session, client, Proven::newcomer(&user, "sign-up")).await
}

/// A user who is about to exist.
pub(crate) struct Newcomer<'a> {
    pub name: DisplayName,
    pub email: Email,
    pub password_hash: Option<String>,
    pub role: &'a str,
    pub is_verified: bool,
    pub is_service: bool,
}

impl<'a> Newcomer<'a> {
    /// A person whose address is verified.
    pub fn new(name: DisplayName, email: Email, role: &'a str) -> Self {
        Self { name, email, password_hash: None, role, is_verified: true, is_service: false }
    }

    /// Hashing is slow, so call this before the transaction.
    pub async fn with_password(account: NewAccount, role: &'a str) -> Result<Self> {
        let password_hash = Some(password::hash(&account.password, account.email.as_str()).await?);
        Ok(Self { password_hash, ..Self::new(account.name, account.email, role) })
    }

    pub async fn insert(self, tx: &mut Tx, by: impl FnOnce(&User) -> By) -> Result<User> {
        let id = UserId(Uuid::now_v7());
        sqlx::query!(
            "insert into users (id, name, name_key, email, email_key, password_hash, role, email_verified_at, is_service, language)
             values ($1, $2, $3, $4, $5, $6, $7, case when $8 then now() end, $9, $10)",
            id.0,
            self.name.as_str(),
            fold::for_finding(self.name.as_str()),
            self.email.as_str(),
            self.email.key(),
            self.password_hash,
            self.role,
            self.is_verified,
            self.is_service,
            locale::language_in_url().map(locale::Language::code),
        )
        .execute(&mut **tx)
        .await
        .on_constraint(UNIQUE_EMAIL, if self.is_service { "name" } else { "email" }, translate(EMAIL_TAKEN))?;
        let user = identity::user(&mut **tx, id).await?;
        audit::record(
            tx,
            by(&user),
            Action::UserCreated,
            &user.email,
            &format!("as {}", user.role),
        )
        .await?;
        Ok(user)
    }
}
