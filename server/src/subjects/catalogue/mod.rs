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
mod disclosure;
pub mod documents;
pub(crate) mod edit;
mod events;
mod exhibit;
pub mod export;
pub mod feed;
mod history;
mod live;
mod maintain;
pub mod missed_searches;
mod number_key;
mod outlook;
pub mod pictures;
pub mod pricing;
mod range;
mod reindex;
mod reprice;
pub(crate) mod row;
mod sample_pictures;
mod samples;
mod search;
pub mod sections;
mod shop;
pub mod sitemap;
pub mod synonyms;

pub use browse::{categories, current_number, find, get, list, trace};
pub(crate) use browse::{list_within, trace_within};
pub use bulk::{BulkAction, BulkForm, change_many, try_many};
pub use cards::{Cards, card, cards, cards_in_order, cards_of, public_cards};
pub(crate) use cards::{card_within, cards_within};
pub use contacts::{contact, contacts};
pub use disclosure::policy;
pub(crate) use events::record_events;
pub use exhibit::{Exhibit, exhibit};
pub use history::{history, revert};
pub use live::{Changes, revision, revisions, watch};
pub(crate) use live::{refresh_members_pages, refresh_open_pages};
pub use maintain::{Cell, create, delete, update, update_cell};
use model::{
    Paged,
    catalogue::{Card, ProductRules, Section},
    site::Policy,
};
pub(crate) use number_key::number_key;
pub(crate) use outlook::Outlook;
pub use outlook::disclosure;
pub(crate) use range::Range;
pub use range::Shelf;
pub(crate) use reindex::{index_holders, index_the_rest, index_the_rest_within};
pub use reprice::reprice;
pub(crate) use samples::{add_samples, has_own_products};
pub use search::Listing;
pub(crate) use search::{Indexed, Memos as SearchMemos};
use shop::is_missed;
pub use shop::{Results, facets, picture_of_category, results, suggest};

use crate::{Db, Error, services::cache::Memo};

const NO_SUCH_PRODUCT: Error = Error::NotFound("product");
/// How many categories or contacts a form offers.
const MOST_CHOICES: i64 = 500;

/// What a node keeps of the catalogue, for each range and price list.
#[derive(Default)]
pub(crate) struct Memos {
    card: Memo<Card>,
    cards: Memo<Paged<Card>>,
    exhibits: Memo<Exhibit>,
    lists: Memo<Vec<String>>,
    results: Memo<Results>,
    policy: Memo<Policy>,
    sections: Memo<Vec<Section>>,
    descriptions: Memo<Option<sections::Texts>>,
}

/// Which translations customers get. Blank is none.
pub(crate) fn language_code() -> &'static str {
    locale::chosen().map_or("", locale::Language::code)
}

impl Db {
    pub fn product_rules(&self) -> &ProductRules {
        self.part()
    }

    fn memos(&self) -> &Memos {
        self.part()
    }
}
