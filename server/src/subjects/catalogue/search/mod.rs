//! Finds one page of products: filtered, searched and in order.
//!
//! A search is a series of tiers, from the best kind of match to the loosest. Each is in number
//! order, so a cursor is a tier and a number, and no query ranks every match.

mod index;
mod narrowing;
mod order;
mod query;
mod terms;
mod tiers;

pub(crate) use index::Indexed;
use model::{FieldErrors, Limit, Paged, SearchText, catalogue::FilterForm};
use narrowing::Narrowing;
use order::{Order, Place};
use query::{Hit, Query};
use tiers::{Tier, Wording};

use super::number_key::number_key;
use crate::{Db, Result};

type Sql = sqlx::QueryBuilder<sqlx::Postgres>;

/// Which page of which products.
#[derive(Default)]
pub struct Listing {
    /// Words that each product must hold in its number, name, category, brand, barcode, tags or details.
    pub search: String,
    pub filter: FilterForm,
    pub after: Option<String>,
    pub limit: Limit,
}

#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub with_drafts: bool,
    /// Whether to leave out a variant whose product matches too.
    pub folds_variants: bool,
}

pub(super) struct Found {
    pub keys: Paged<Vec<u8>>,
    pub is_approximate: bool,
}

pub(super) async fn find(db: &Db, scope: Scope, listing: Listing) -> Result<Found> {
    let search = listing.search.parse::<SearchText>().map_err(|invalid| invalid.at("q"))?;
    let filter = listing.filter.parse(&db.product_rules().currency)?;
    let order = Order::of(&filter);
    let after = listing.after.as_deref().filter(|after| !after.is_empty());
    let after = after.map(|cursor| Cursor::read(cursor, order)).transpose()?;
    let Some(narrowing) = &Narrowing::look_up(db, &filter, scope.with_drafts).await? else {
        return Ok(Found { keys: Paged { items: Vec::new(), next: None }, is_approximate: false });
    };
    let query = Query { scope, filter: &filter, narrowing, order, words: None, except: None };
    let wanted = listing.limit.get() + 1;
    let hits = if search.as_str().is_empty() {
        let hits = query.scan(db, after.as_ref().map(|cursor| &cursor.place), wanted).await?;
        hits.into_iter().map(|hit| (Tier::Title, hit)).collect()
    } else {
        matches(db, query, search.as_str(), after, wanted).await?
    };
    let is_approximate = hits.first().is_some_and(|(tier, _)| *tier == Tier::Misspelt);
    let page = Paged::of(hits, listing.limit, |(tier, hit)| Cursor::write(*tier, hit));
    Ok(Found { keys: page.map(|(_, hit)| hit.number_key), is_approximate })
}

async fn matches(
    db: &Db,
    query: Query<'_>,
    search: &str,
    after: Option<Cursor>,
    wanted: usize,
) -> Result<Vec<(Tier, Hit)>> {
    let is_ranked = query.filter.sort.is_none();
    let exact_key = number_key(search);
    let query = Query { except: is_ranked.then_some(&exact_key), ..query };
    let mut hits = Vec::new();
    if is_ranked && after.is_none() {
        hits.extend(query.only(db, &exact_key).await?.map(|hit| (Tier::ExactNumber, hit)));
    }
    let wording = Wording::look_up(db, search).await?;
    let first_tier = after.as_ref().map_or(Tier::Title, |cursor| cursor.tier);
    for tier in Tier::SEARCHED.into_iter().filter(|&tier| tier >= first_tier) {
        let has_better = !hits.is_empty() || (after.is_some() && first_tier != tier);
        if hits.len() >= wanted || (tier == Tier::Misspelt && has_better) {
            break;
        }
        let Some(words) = wording.of(db, tier, is_ranked).await? else { continue };
        let place = after.as_ref().filter(|_| tier == first_tier).map(|cursor| &cursor.place);
        let found =
            Query { words: Some(&words), ..query }.search(db, place, wanted - hits.len()).await?;
        hits.extend(found.into_iter().map(|hit| (tier, hit)));
    }
    Ok(hits)
}

/// Written as the last number alone where that says it all, and otherwise as three parts with tabs between.
struct Cursor {
    tier: Tier,
    place: Place,
}

impl Cursor {
    fn write(tier: Tier, last: &Hit) -> String {
        match (tier, &*last.sorted_by) {
            (Tier::Title, "") => last.number.clone(),
            (tier, value) => format!("{}\t{value}\t{}", tier as u8, last.number),
        }
    }

    fn read(text: &str, order: Order) -> Result<Self, FieldErrors> {
        let parts = match text.split('\t').collect::<Vec<_>>()[..] {
            [number] => Some((Tier::Title, "", number)),
            [tier, value, number] => Tier::numbered(tier).map(|tier| (tier, value, number)),
            _ => None,
        };
        let cursor = parts.and_then(|(tier, value, number)| {
            Some(Self { tier, place: Place::new(order, value, number_key(number))? })
        });
        cursor.ok_or_else(|| FieldErrors::one("after", "This is not a cursor."))
    }
}
