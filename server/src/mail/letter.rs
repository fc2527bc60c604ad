//! What each email says. They are plain text and hold nothing that a user wrote.

use model::UserId;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Mailer, Page};
use crate::{
    Db, PlainToken, Result,
    accounts::link::{self, Purpose, Target},
    chat::notify::email::Digest,
};

/// Stored in the outbox as JSON, so a variant must keep its name.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Letter {
    ConfirmEmail,
    /// Queued for any address. Whether it has an account is looked up only when it is sent.
    ResetPassword,
    Invitation(Uuid),
    Changed(Change),
    /// What is unread, and where to send it, is looked up only when it is sent.
    Unread,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Change {
    Password,
    Email,
    TwoStep,
    Provider,
}

pub(super) struct Written {
    pub to: String,
    pub subject: &'static str,
    pub body: String,
    pub link: Option<PlainToken>,
    pub digest: Option<Digest>,
}

impl Letter {
    /// Makes its link, if it has one. `None` if there is nobody to send it to after all.
    pub(super) async fn write(
        self,
        db: &Db,
        mailer: &Mailer,
        to: &str,
        user: Option<UserId>,
    ) -> Result<Option<Written>> {
        let (purpose, target, to) = match (self, user) {
            (Self::Changed(change), _) => return Ok(Some(change.notice(mailer, to))),
            (Self::ConfirmEmail, Some(user)) => {
                (Purpose::ConfirmEmail, Target::User(user), to.to_owned())
            }
            (Self::Unread, Some(user)) => {
                return Ok(Digest::of(db, user).await?.map(|digest| unread(mailer, digest)));
            }
            (Self::ConfirmEmail | Self::Unread, None) => return Ok(None),
            (Self::Invitation(id), _) => {
                (Purpose::Invitation, Target::Invitation(id), to.to_owned())
            }
            (Self::ResetPassword, _) => {
                let owner = sqlx::query!(
                    "select id, email from users where email_key = $1 and is_active(users) and not is_service",
                    to
                );
                let Some(owner) = owner.fetch_optional(&db.pool).await? else { return Ok(None) };
                (Purpose::ResetPassword, Target::User(owner.id.into()), owner.email)
            }
        };
        let Some(token) = link::issue(db, purpose, target, &to).await? else { return Ok(None) };
        let (subject, lead, life) = match purpose {
            Purpose::ResetPassword => {
                ("Reset your password", "To choose a new password, open this link:", "an hour")
            }
            Purpose::Invitation => (
                "You are invited to join the staff",
                "To create your account, open this link:",
                "a week",
            ),
            _ => (
                "Confirm your email address",
                "To confirm that this address is yours, open this link:",
                "a day",
            ),
        };
        let url = mailer.link(purpose, &token);
        let body = format!(
            "{lead}\n\n{url}\n\nIt works once, and for {life}.\nIf you did not expect this email, you can ignore it.\n"
        );
        Ok(Some(Written { to, subject, body, link: Some(token), digest: None }))
    }
}

fn unread(mailer: &Mailer, digest: Digest) -> Written {
    let waiting = if digest.count == 1 {
        "An unread message is".to_owned()
    } else {
        format!("{} unread messages are", digest.count)
    };
    let page =
        if let [only] = digest.conversations[..] { Page::Conversation(only) } else { Page::Inbox };
    let body = format!(
        "{waiting} waiting for you:\n\n{}\n\nYou can mute a conversation in its details. To stop all of these emails:\n\n{}\n",
        mailer.url_of(page),
        mailer.url_of(Page::Unsubscribe(digest.unsubscribe_key)),
    );
    Written {
        to: digest.email.clone(),
        subject: "You have unread messages",
        body,
        link: None,
        digest: Some(digest),
    }
}

impl Change {
    fn notice(self, mailer: &Mailer, to: &str) -> Written {
        let subject = match self {
            Self::Password => "Your password was changed",
            Self::Email => "Your email address was changed",
            Self::TwoStep => "Your two-step login was changed",
            Self::Provider => "A sign-in provider was joined to your account",
        };
        let body = format!(
            "{subject} at {}.\n\nIf you did not do this or ask for it, tell us at once.\n",
            mailer.origin
        );
        Written { to: to.to_owned(), subject, body, link: None, digest: None }
    }
}
