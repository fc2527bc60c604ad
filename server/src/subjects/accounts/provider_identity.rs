//! Who someone is at a sign-in provider, and which account that opens.

use model::{UserId, accounts::User, audit::Action};
use serde::{Deserialize, Serialize};

use crate::{
    Client, Result,
    ground::Tx,
    services::{
        audit::{self, By},
        mail::{self, Change, Letter},
    },
};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct ProviderIdentity {
    pub issuer: String,
    pub subject: String,
    /// What the provider is called.
    pub provider: String,
    /// Whether only the account's password shows that it is its owner's. It then ends with that password.
    pub is_by_password: bool,
}

impl ProviderIdentity {
    /// Lets it into an account that exists, and tells the owner.
    pub async fn join(&self, tx: &mut Tx, client: &Client, user: &User) -> Result {
        self.remember(tx, user.id).await?;
        mail::queue(&mut **tx, &user.email, None, Letter::Changed(Change::Provider)).await?;
        audit::record(
            tx,
            By::user(user, client),
            Action::ProviderJoined,
            &user.email,
            &self.provider,
        )
        .await
    }

    pub async fn remember(&self, tx: &mut Tx, user: UserId) -> Result {
        sqlx::query!(
            "insert into provider_identities (issuer, subject, user_id, is_by_password) values ($1, $2, $3, $4)
             on conflict do nothing",
            self.issuer,
            self.subject,
            user.0,
            self.is_by_password,
        )
        .execute(&mut **tx)
        .await?;
        Ok(())
    }
}
