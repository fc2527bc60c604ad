use std::{net::IpAddr, sync::Arc};

use locale::t;
use model::{
    UserId,
    accounts::User,
    organisations::Organisation,
    rules::{Permissions, Scope},
};
use time::OffsetDateTime;
use uuid::Uuid;

use super::{
    Journal, Operation, Resource,
    table::{Tokens, Who, rule},
};
use crate::{Error, Result};

/// Whoever a verb is acting for.
#[derive(Clone, Debug)]
pub enum Actor {
    Visitor,
    /// A visitor who has asked a question. Outside their questions they are one like any other.
    Guest(Guest),
    SignedIn(Arc<Identity>),
    /// The command line and background jobs, which have the database itself anyway.
    System,
}

#[derive(Clone, Copy, Debug)]
pub struct Guest {
    pub id: UserId,
    /// What rate limits count by, since a guest can always become another.
    pub(crate) network: IpAddr,
}

#[derive(Clone, Debug)]
pub struct Identity {
    pub user: User,
    pub credential: Credential,
    /// Whether they have confirmed their address. A service account has none to confirm.
    pub is_verified: bool,
    /// For the audit log.
    pub address: IpAddr,
    pub trade: Trade,
    /// For their pages, if they have chosen one.
    pub language: Option<locale::Language>,
    /// For a stand-in, which asks what they may do without being them.
    pub(crate) journal: Option<Journal>,
}

/// Whose range and prices someone sees in the shop.
#[derive(Clone, Debug, Default)]
pub struct Trade {
    /// Those in which they are active. They see the range of each.
    pub organisations: Vec<Uuid>,
    /// The one whose prices they see.
    pub chosen: Option<Organisation>,
    pub preview: Option<Preview>,
}

/// As whom staff are viewing the shop. In all else they stay themselves.
#[derive(Clone, Debug)]
pub enum Preview {
    Visitor,
    Organisation(Organisation),
}

/// The session or token that a request came with.
#[derive(Clone, Debug)]
pub struct Credential {
    pub id: Uuid,
    pub expires_at: OffsetDateTime,
    /// `None` for a session, which has no limits but the user's.
    pub scopes: Option<Vec<Scope>>,
    /// A token's.
    pub name: Option<String>,
    /// Whether an agent has presented it. What it does is then recorded under the token's name.
    pub is_agent: bool,
}

impl Actor {
    pub fn identity(&self) -> Option<&Identity> {
        match self {
            Self::SignedIn(identity) => Some(identity),
            Self::Visitor | Self::Guest(_) | Self::System => None,
        }
    }

    pub fn user(&self) -> Option<&User> {
        self.identity().map(|identity| &identity.user)
    }

    pub fn is_verified(&self) -> bool {
        self.identity().is_some_and(|identity| identity.is_verified)
    }

    /// The one whose prices they see.
    pub fn organisation(&self) -> Option<&Organisation> {
        self.identity()?.trade.chosen.as_ref()
    }

    /// It lapses with the permission.
    pub fn preview(&self) -> Option<&Preview> {
        let preview = self.identity()?.trade.preview.as_ref();
        preview.filter(|_| self.may(Operation::Create, Resource::Preview))
    }

    /// An agent needs a token, so that it has a name and scopes of its own.
    pub fn as_agent(&self) -> Result<Self> {
        let holder = self.identity().filter(|identity| identity.credential.scopes.is_some());
        let mut identity = holder.ok_or(Error::TokenRequired)?.clone();
        identity.credential.is_agent = true;
        Ok(Self::SignedIn(Arc::new(identity)))
    }

    pub(crate) fn is_agent(&self) -> bool {
        self.identity().is_some_and(|identity| identity.credential.is_agent)
    }

    pub(crate) fn credential_id(&self) -> Option<Uuid> {
        self.identity().map(|identity| identity.credential.id)
    }

    /// Nobody grants, or acts on the holder of, a permission that they lack.
    pub fn holds(&self, permissions: &Permissions) -> bool {
        matches!(self, Self::System)
            || self.user().is_some_and(|user| user.permissions.includes(permissions))
    }

    pub(crate) fn require_to_hold(&self, permissions: &Permissions) -> Result {
        let refusal =
            || Error::Forbidden(t!("That role has a permission that you lack.").to_owned());
        self.holds(permissions).then_some(()).ok_or_else(refusal)
    }

    pub fn may(&self, operation: Operation, resource: Resource) -> bool {
        self.judge(operation, resource).is_ok()
    }

    pub fn require(&self, operation: Operation, resource: Resource) -> Result {
        if let Some(journal) = self.identity().and_then(|identity| identity.journal.as_ref()) {
            journal.note(operation, resource);
        }
        self.judge(operation, resource)
    }

    fn judge(&self, operation: Operation, resource: Resource) -> Result {
        let refuse = |reason: &str| Err(Error::Forbidden(reason.to_owned()));
        let Some((who, tokens)) = rule(operation, resource) else {
            return refuse(t!("Nobody may do this."));
        };
        let identity = match (self, &who) {
            (Self::System, _) | (Self::Visitor | Self::Guest(_), Who::Anyone) => return Ok(()),
            (Self::Guest(_), Who::GuestOrHolder(_)) => return Ok(()),
            (Self::Visitor | Self::Guest(_), _) => return Err(Error::NotSignedIn),
            (Self::SignedIn(identity), _) => identity,
        };
        if matches!(who, Who::Holder(any) | Who::GuestOrHolder(any) if !any.iter().any(|&one| identity.user.permissions.has(one)))
        {
            return refuse(t!("Your role does not allow this."));
        }
        match (&identity.credential.scopes, tokens) {
            (None, _) | (_, Tokens::Any) => Ok(()),
            (Some(scopes), Tokens::With(needed))
                if scopes.iter().any(|scope| scope.covers(needed)) =>
            {
                Ok(())
            }
            (Some(scopes), Tokens::Either(wide, narrow))
                if scopes.iter().any(|scope| scope.covers(wide) || scope.covers(narrow)) =>
            {
                Ok(())
            }
            (Some(_), Tokens::With(needed) | Tokens::Either(needed, _)) => {
                refuse(&format!("This token lacks the scope {needed}."))
            }
            (Some(_), Tokens::Never) => refuse("A token cannot do this. Log in instead."),
        }
    }

    /// Who the actor is in the questions that they have asked.
    pub(crate) fn require_customer(&self, operation: Operation) -> Result<UserId> {
        self.require(operation, Resource::Question)?;
        match self {
            Self::Guest(guest) => Ok(guest.id),
            _ => self.user().map(|user| user.id).ok_or(Error::NotSignedIn),
        }
    }

    /// As [`Self::require`], for a verb that only makes sense for a person.
    pub fn require_user(&self, operation: Operation, resource: Resource) -> Result<&User> {
        self.require(operation, resource)?;
        self.user().ok_or(Error::NotSignedIn)
    }
}
