//! Products.

pub mod answers;
pub(crate) mod attribute_register;
pub mod attributes;
pub mod bin;
mod browse;
mod bulk;
mod cards;
pub mod category_tree;
pub mod comments;
mod contacts;
pub(crate) mod edit;
mod exhibit;
pub mod export;
mod history;
mod live;
mod maintain;
mod number_key;
pub mod pictures;
mod reindex;
mod reprice;
pub(crate) mod row;
mod samples;
mod search;
pub mod sitemap;

pub use browse::{categories, current_number, get, list, trace};
pub use bulk::{BulkAction, BulkForm, change_many};
pub use cards::{Cards, card, cards, cards_in_order};
pub use contacts::{contact, contacts};
pub use exhibit::{Exhibit, exhibit};
pub use history::{history, revert};
pub use live::{Changes, revision, watch};
pub use maintain::{Cell, create, delete, update, update_cell};
use model::{
    Paged,
    catalogue::{Card, ProductRules},
};
pub(crate) use number_key::number_key;
pub(crate) use reindex::index_the_rest;
pub use reprice::reprice;
pub(crate) use samples::{add_samples, has_own_products};
pub(crate) use search::Indexed;
pub use search::Listing;

use crate::{
    Actor, Db, Error, Result,
    services::{
        cache::Memo,
        rules::{Operation, Resource},
    },
};

const NO_SUCH_PRODUCT: Error = Error::NotFound("product");
/// How many categories or contacts a form offers.
const MOST_CHOICES: i64 = 500;

/// What a node keeps of the public catalogue.
#[derive(Default)]
pub(crate) struct Memos {
    cards: Memo<Paged<Card>>,
    exhibits: Memo<Exhibit>,
    lists: Memo<Vec<String>>,
}

impl Db {
    pub fn product_rules(&self) -> &ProductRules {
        self.part()
    }

    fn memos(&self) -> &Memos {
        self.part()
    }
}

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
