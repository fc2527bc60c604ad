//! A list as customers browse it: its cards, its filters, and what the search box suggests.

use std::sync::Arc;

use model::{
    Limit, Paged,
    catalogue::{Card, Category, Count, Facets, FilterForm, Loosened, Picture, Suggestions},
};

use super::{
    Listing, Outlook, cards,
    search::{self, Scope},
    sections,
};
use crate::{
    Actor, Db, Result,
    services::{cache::Weight, rules::Operation},
};

const SUGGESTED_PRODUCTS: Limit = Limit::of(6);
const SUGGESTED_CATEGORIES: usize = 3;

pub struct Results {
    pub page: Arc<Paged<Card>>,
    pub facets: Facets,
    pub loosened: Loosened,
    /// Nothing has all of the search's words that tell.
    pub is_missed: bool,
}

pub async fn results(db: &Db, actor: &Actor, listing: Listing) -> Result<Arc<Results>> {
    let outlook = &Outlook::in_shop(db, actor, Operation::List).await?;
    if !listing.search.is_empty() {
        return Ok(Arc::new(Box::pin(gather(db, outlook, listing)).await?));
    }
    let key = outlook.key(db, (&listing.filter, &listing.after, listing.limit)).await?;
    db.memos().results.get(db, &key, || gather(db, outlook, listing)).await
}

async fn gather(db: &Db, outlook: &Outlook, listing: Listing) -> Result<Results> {
    let is_first = listing.after.as_deref().is_none_or(str::is_empty);
    let mut found =
        search::find(db, Scope { counts_facets: true, ..Scope::of_shop(outlook) }, listing).await?;
    if is_first && found.next.is_none() {
        found.facets.total = Count { products: found.keys.len() as u32, capped: false };
    }
    let total = &mut found.facets.total.products;
    *total = (found.keys.len() as u32).max(*total);
    let page =
        Paged { items: cards::kept_of_keys(db, outlook, &found.keys).await?, next: found.next };
    Ok(Results {
        page: page.into(),
        facets: found.facets,
        loosened: found.loosened,
        is_missed: found.is_missed,
    })
}

/// A product counts once with its variants.
pub async fn facets(db: &Db, actor: &Actor, search: &str, filter: FilterForm) -> Result<Facets> {
    let listing = Listing { search: search.to_owned(), filter, after: None, limit: Limit::of(1) };
    Ok(results(db, actor, listing).await?.facets.clone())
}

/// A picture to stand for a category, from among its first products.
pub async fn picture_of_category(db: &Db, actor: &Actor, path: &str) -> Result<Option<Picture>> {
    let outlook = Outlook::in_shop(db, actor, Operation::List).await?;
    let filter = FilterForm { category: path.to_owned(), ..FilterForm::default() };
    let listing = Listing { filter, limit: Limit::of(4), ..Listing::default() };
    let read = || async { Ok(cards::listed(db, &outlook, listing).await?.page) };
    let key = outlook.key(db, ("in", path)).await?;
    let first = db.memos().cards.get(db, &key, read).await?;
    Ok(first.items.iter().rev().find_map(|card| card.picture.clone()))
}

pub async fn suggest(db: &Db, actor: &Actor, search: &str) -> Result<Suggestions> {
    let outlook = &Outlook::in_shop(db, actor, Operation::List).await?;
    if model::trim(search).is_empty() {
        return Ok(Suggestions::default());
    }
    let listing =
        Listing { search: search.to_owned(), limit: SUGGESTED_PRODUCTS, ..Listing::default() };
    let found = search::find(db, Scope::of_shop(outlook), listing).await?;
    let sections = sections::all(db, actor).await?;
    let categories = sections.iter().filter(|section| {
        [&*section.title, Category::split(&section.path).1]
            .iter()
            .any(|name| search::has_words(name, search))
    });
    Ok(Suggestions {
        categories: categories.take(SUGGESTED_CATEGORIES).cloned().collect(),
        products: cards::of_keys(db, outlook, &found.keys).await?,
    })
}

/// Whether a visitor would find nothing with all of the words that tell.
pub(super) async fn is_missed(db: &Db, search: &str) -> Result<bool> {
    let listing = Listing { search: search.to_owned(), limit: Limit::of(1), ..Listing::default() };
    Ok(search::find(db, Scope::of_shop(&Outlook::PUBLIC), listing).await?.is_missed)
}

impl Weight for Results {
    fn weight(&self) -> usize {
        self.page.weight() + self.facets.weight()
    }
}
