use std::{net::IpAddr, sync::Arc};

use model::{
    UserId,
    accounts::User,
    rules::{Permissions, Scope},
};
use time::OffsetDateTime;
use uuid::Uuid;

use super::{
    Operation, Resource,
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

#[derive(Debug)]
pub struct Identity {
    pub user: User,
    pub credential: Credential,
    /// Whether they have confirmed their address. A service account has none to confirm.
    pub is_verified: bool,
    /// For the audit log.
    pub address: IpAddr,
}

/// The session or token that a request came with.
#[derive(Clone, Debug)]
pub struct Credential {
    pub id: Uuid,
    pub expires_at: OffsetDateTime,
    /// `None` for a session, which has no limits but the user's.
    pub scopes: Option<Vec<Scope>>,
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

    pub(crate) fn credential_id(&self) -> Option<Uuid> {
        self.identity().map(|identity| identity.credential.id)
    }

    /// Nobody grants, or acts on the holder of, a permission that they lack.
    pub fn holds(&self, permissions: &Permissions) -> bool {
        matches!(self, Self::System)
            || self.user().is_some_and(|user| user.permissions.includes(permissions))
    }

    pub(crate) fn require_to_hold(&self, permissions: &Permissions) -> Result {
        let refusal = || Error::Forbidden("That role has a permission that you lack.".to_owned());
        self.holds(permissions).then_some(()).ok_or_else(refusal)
    }

    pub fn may(&self, operation: Operation, resource: Resource) -> bool {
        self.require(operation, resource).is_ok()
    }

    pub fn require(&self, operation: Operation, resource: Resource) -> Result {
        let refuse = |reason: &str| Err(Error::Forbidden(reason.to_owned()));
        let Some((who, tokens)) = rule(operation, resource) else {
            return refuse("Nobody may do this.");
        };
        let identity = match (self, &who) {
            (Self::System, _) | (Self::Visitor | Self::Guest(_), Who::Anyone) => return Ok(()),
            (Self::Guest(_), Who::GuestOrHolder(_)) => return Ok(()),
            (Self::Visitor | Self::Guest(_), _) => return Err(Error::NotSignedIn),
            (Self::SignedIn(identity), _) => identity,
        };
        if matches!(who, Who::Holder(any) | Who::GuestOrHolder(any) if !any.iter().any(|&one| identity.user.permissions.has(one)))
        {
            return refuse("Your role does not allow this.");
        }
        match (&identity.credential.scopes, tokens) {
            (None, _) | (_, Tokens::Any) => Ok(()),
            (Some(scopes), Tokens::With(needed))
                if scopes.iter().any(|scope| scope.covers(needed)) =>
            {
                Ok(())
            }
            (Some(_), Tokens::With(needed)) => {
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
