//! The kinds of letter that can be queued.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

/// Stored in the outbox as JSON, so a variant must keep its name.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Letter {
    ConfirmEmail,
    /// Queued for any address. Whether it has an account is looked up only when it is sent.
    ResetPassword,
    Invitation(Uuid),
    OrganisationInvitation(Uuid),
    Changed(Change),
    /// What is unread, and where to send it, is looked up only when it is sent.
    Unread,
    FeedNeedsYou,
    /// For an admin. The cause is looked up when it is sent.
    Trouble(Trouble),
    /// For a question's customer. Which answers, and where to, is looked up when it is sent.
    Answer(Uuid),
    /// For one of the team.
    Question(Call, Uuid),
}

impl Letter {
    /// Whether it is in the language that the address of the page that causes it names, where its reader has chosen none.
    pub fn follows_its_page(self) -> bool {
        matches!(
            self,
            Self::ConfirmEmail
                | Self::ResetPassword
                | Self::Invitation(_)
                | Self::OrganisationInvitation(_)
        )
    }
}

/// Why one of the team should look at a question.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Call {
    Unread,
    Overdue,
    HandedOver,
    Mentioned,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Trouble {
    Backup,
    Certificate,
    Webhook,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Change {
    Password,
    Email,
    TwoStep,
    Provider,
}
