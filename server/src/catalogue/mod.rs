//! Products.

pub mod bin;
mod browse;
mod bulk;
mod cards;
pub mod comments;
mod contacts;
mod edit;
mod exhibit;
pub mod export;
mod history;
pub mod import;
mod live;
mod maintain;
pub mod markdown;
mod number_key;
pub mod pictures;
mod row;
mod samples;
mod search;
pub mod sitemap;

pub use browse::{categories, current_number, get, list, trace};
pub use bulk::{BulkAction, BulkForm, change_many};
pub use cards::{Cards, cards, cards_in_order};
pub use contacts::{contact, contacts};
pub use exhibit::{Exhibit, exhibit};
pub use history::{history, revert};
pub use live::{Changes, revision, watch};
pub use maintain::{create, delete, update};
pub(crate) use number_key::number_key;
pub(crate) use samples::add_samples;
pub use search::Listing;
pub(crate) use search::{Indexed, index_the_rest};

use crate::{
    Actor, Error, Result,
    rules::{Operation, Resource},
};

const NO_SUCH_PRODUCT: Error = Error::NotFound("product");

/// Which products to look among.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shelf {
    /// What every visitor sees, whoever asks.
    Published,
    /// Drafts too, for an actor who may see them.
    Visible,
}

impl Shelf {
    fn has_drafts_for(self, actor: &Actor, operation: Operation) -> Result<bool> {
        actor.require(operation, Resource::PublishedProduct)?;
        Ok(self == Self::Visible && actor.may(operation, Resource::Product))
    }
}
