//! Joining a provider to an account by that account's password, where the provider's word is not enough.

use locale::t;
use model::accounts::{Email, LogInForm};
use serde::{Deserialize, Serialize};
use tower_sessions::Session;

use super::Provider;
use crate::{
    Client, Db, Error, Result,
    subjects::accounts::{
        LogIn,
        log_in::{after_first_step, check_password},
        session::{self, Proven},
    },
};

const JOINING: &str = "provider_joining";

#[derive(Serialize, Deserialize)]
struct Joining {
    subject: String,
    email: String,
}

impl Provider {
    pub(super) async fn ask_for_password(
        &self,
        session: &Session,
        subject: String,
        email: &Email,
    ) -> Result<LogIn> {
        session::stash(session, JOINING, Joining { subject, email: email.to_string() }).await?;
        Err(Error::Forbidden(t!(
            "{provider} has not verified your email address.",
            provider = self.name
        )))
    }

    /// The address of the account whose password [`Self::join`] is waiting for.
    pub async fn address_to_join(&self, session: &Session) -> Result<Option<String>> {
        Ok(session::stashed::<Joining>(session, JOINING).await?.map(|joining| joining.email))
    }

    pub async fn join(
        &self,
        db: &Db,
        session: &Session,
        client: &Client,
        password: &str,
    ) -> Result<LogIn> {
        let too_late =
            || Error::Refused(t!("That took too long. Go back and sign in again.").to_owned());
        let Joining { subject, email } =
            session::stashed(session, JOINING).await?.ok_or_else(too_late)?;
        let form = LogInForm { email, password: password.to_owned(), ..LogInForm::default() };
        let proven = check_password(db, client, &form).await?;
        let joining = Some(self.identity(subject, true));
        after_first_step(db, session, client, Proven { joining, ..proven }, "").await
    }
}
