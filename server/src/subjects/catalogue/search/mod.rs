//! Finds one page of products: filtered, searched and in order.
//!
//! A search is a series of tiers, from the best kind of match to the loosest. Each is in number
//! order, so a cursor is a tier and a number, and no query ranks every match.

mod amount;
mod by_paid_price;
mod collation;
mod conditions;
mod cursor;
mod english;
mod extent;
mod fillers;
mod index;
mod narrowing;
mod need;
mod offers;
mod order;
mod passes;
mod query;
mod ranking;
mod reading;
mod shortening;
mod source;
mod tally;
mod terms;
mod tiers;
mod unspaced;
mod vocabulary;
mod window;
mod wording;

use conditions::Conditions;
use cursor::Cursor;
use extent::Extent;
pub(crate) use index::Indexed;
use model::{
    Limit, SearchText,
    catalogue::{Facets, FilterForm, Loosened},
};
use narrowing::Narrowing;
use order::Order;
use passes::Search;
use query::Query;
use vocabulary::Thesaurus;

use super::Outlook;
use crate::{
    Db, Result,
    services::cache::{Memo, OVERHEAD, Weight},
    subjects::languages,
};

/// Which page of which products.
#[derive(Default)]
pub struct Listing {
    /// Words that each product must hold in its number, name, category, brand, barcode, tags, public attributes or details.
    pub search: String,
    pub filter: FilterForm,
    pub after: Option<String>,
    pub limit: Limit,
}

#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub outlook: &'a Outlook,
    /// Whether one product stands for all of its family.
    pub folds_variants: bool,
    /// Whether to do without some words, if all of them find nothing.
    pub drops_words: bool,
    pub counts_facets: bool,
}

#[derive(Default)]
pub(super) struct Found {
    pub keys: Vec<Vec<u8>>,
    pub next: Option<String>,
    pub loosened: Loosened,
    /// Nothing has all of the words that tell.
    pub is_missed: bool,
    pub facets: Facets,
}

#[derive(Default)]
pub(crate) struct Memos {
    extent: Memo<Extent>,
    thesaurus: Memo<Thesaurus>,
    facets: Memo<Facets>,
}

pub(super) async fn find(db: &Db, scope: Scope<'_>, listing: Listing) -> Result<Found> {
    let text = listing.search.parse::<SearchText>().map_err(|invalid| invalid.at("q"))?;
    let filter = &listing.filter.parse(&db.product_rules().currency)?;
    scope.outlook.told.allow(filter)?;
    let order = Order::of(filter, scope.folds_variants, scope.outlook.payer.is_some());
    let after = listing.after.as_deref().filter(|after| !after.is_empty());
    let after = after.map(|cursor| Cursor::read(cursor, order)).transpose()?;
    let order = after.as_ref().map_or(order, |cursor| order.at(&cursor.place));
    let Some(narrowing) = &Narrowing::look_up(db, filter, scope.outlook).await? else {
        return Ok(Found::default());
    };
    let Scope { outlook, folds_variants, .. } = scope;
    let key = outlook.range.freshness(db).await?;
    let extent = *db.part::<Memos>().extent.get(db, &key, || Extent::read(db)).await?;
    let setup = languages::setup(db).await?;
    let order =
        order.collated(setup.collating().filter(|_| extent.products <= collation::MOST_PRODUCTS));
    // What is not translated is in the site's own language.
    let mut languages = Vec::from_iter(locale::chosen().into_iter().chain([setup.languages.first]));
    languages.dedup();
    languages.retain(|&language| language != locale::Language::ENGLISH);
    let conditions = Conditions { outlook, folds_variants, extent, filter, narrowing };
    let base = Conditions {
        filter: &filter.without_choices(),
        narrowing: &narrowing.without_choices(),
        ..conditions
    };
    let search = Search {
        db,
        scope,
        query: Query { conditions, order, except: None },
        base,
        after,
        limit: listing.limit,
        languages,
    };
    match text.as_str() {
        "" => Box::pin(search.without_words()).await,
        text => Box::pin(search.with_words(text)).await,
    }
}

/// Whether `text` has each word of `search`, the last of which may be unfinished.
pub(super) fn has_words(text: &str, search: &str) -> bool {
    let [text, search] = [text, search].map(terms::folded);
    let has = |wanted: &str| {
        let forms = formats::inflections::forms(wanted, locale::chosen().as_slice());
        terms::split(&text)
            .any(|own| own.text.starts_with(wanted) || forms.iter().any(|form| form == own.text))
    };
    let mut wanted = terms::split(&search).filter(|token| !token.adds_nothing()).peekable();
    wanted.peek().is_some() && wanted.all(|token| has(token.text))
}

impl<'a> Scope<'a> {
    /// For the cards that customers see.
    pub fn of_shop(outlook: &'a Outlook) -> Self {
        Self { outlook, folds_variants: true, drops_words: true, counts_facets: false }
    }
}

impl Weight for Facets {
    fn weight(&self) -> usize {
        let choices = self.filters.iter().flat_map(|facet| &facet.choices).chain(&self.categories);
        OVERHEAD + choices.map(|choice| size_of_val(choice) + 2 * choice.value.len()).sum::<usize>()
    }
}
