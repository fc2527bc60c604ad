//! Which products exist for someone.

use model::catalogue::Product;
use uuid::Uuid;

use crate::{
    Actor, Result,
    services::rules::{Operation, Preview, Resource},
};

/// Which products to look among.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shelf {
    /// What the shop shows the actor.
    Published,
    /// Drafts too, for an actor who may see them.
    Visible,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Range {
    Public,
    /// With what is limited to any of these organisations.
    Of(Vec<Uuid>),
    /// All that is published, for whomever.
    Every,
    WithDrafts,
}

impl Range {
    pub fn of(actor: &Actor, shelf: Shelf, operation: Operation) -> Result<Self> {
        actor.require(operation, Resource::PublishedProduct)?;
        let has_drafts = shelf == Shelf::Visible && actor.may(operation, Resource::Product);
        Ok(if has_drafts { Self::WithDrafts } else { Self::in_shop(actor) })
    }

    /// For a verb that has asked a rule of its own.
    pub fn in_shop(actor: &Actor) -> Self {
        match (actor.preview(), actor.identity()) {
            (Some(Preview::Visitor), _) => Self::Public,
            (Some(Preview::Organisation(viewed)), _) => Self::Of(vec![viewed.id.0]),
            _ if actor.may(Operation::Get, Resource::LimitedProduct) => Self::Every,
            (None, Some(identity)) if !identity.trade.organisations.is_empty() => {
                Self::Of(identity.trade.organisations.clone())
            }
            (None, _) => Self::Public,
        }
    }

    pub fn has_drafts(&self) -> bool {
        *self == Self::WithDrafts
    }

    /// As `is_within.sql` takes them.
    pub fn buyers(&self) -> Option<&[Uuid]> {
        match self {
            Self::Public => Some(&[]),
            Self::Of(organisations) => Some(organisations),
            Self::Every | Self::WithDrafts => None,
        }
    }

    /// A customer does not learn who else has it.
    pub(super) fn screen(&self, mut product: Product) -> Product {
        if let Some(own) = self.buyers() {
            product.organisations.retain(|id| own.contains(&id.0));
        }
        product
    }
}
