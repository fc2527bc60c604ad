//! Finds one page of products: filtered, searched and in order.
//!
//! A search is a series of tiers, from the best kind of match to the loosest. Each is in number
//! order, so a cursor is a tier and a number, and no query ranks every match.

mod amount;
mod conditions;
mod cursor;
mod english;
mod extent;
mod index;
mod narrowing;
mod need;
mod offers;
mod order;
mod query;
mod ranking;
mod reading;
mod shortening;
mod tally;
mod terms;
mod tiers;
mod vocabulary;
mod wording;

use conditions::Conditions;
use cursor::{Cursor, Listed, Pass};
use extent::Extent;
pub(crate) use index::Indexed;
use model::{
    Limit, Paged, SearchText,
    catalogue::{Disclosure, Facets, Filter, FilterForm, Loosened},
};
use narrowing::Narrowing;
use need::Need;
use offers::Source;
use order::Order;
use query::Query;
use ranking::{Expected, Ranking};
use reading::Reading;
use tally::Tally;
use tiers::{Tier, Tiers, Words};
use vocabulary::Thesaurus;
use wording::Wording;

use super::number_key::number_key;
use crate::{
    Db, Result,
    services::cache::{Memo, OVERHEAD, Weight},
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
pub(super) struct Scope {
    pub with_drafts: bool,
    pub told: Disclosure,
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

struct Search<'a> {
    db: &'a Db,
    scope: Scope,
    query: Query<'a>,
    /// With no more of the filter than its category.
    base: Conditions<'a>,
    after: Option<Cursor>,
    limit: Limit,
}

pub(super) async fn find(db: &Db, scope: Scope, listing: Listing) -> Result<Found> {
    let text = listing.search.parse::<SearchText>().map_err(|invalid| invalid.at("q"))?;
    let filter = &listing.filter.parse(&db.product_rules().currency)?;
    scope.told.allow(filter)?;
    let order = Order::of(filter);
    let after = listing.after.as_deref().filter(|after| !after.is_empty());
    let after = after.map(|cursor| Cursor::read(cursor, order)).transpose()?;
    let Some(narrowing) = &Narrowing::look_up(db, filter, scope.with_drafts).await? else {
        return Ok(Found::default());
    };
    let extent = *db.part::<Memos>().extent.get(db, "", Extent::read(db)).await?;
    let Scope { with_drafts, folds_variants, .. } = scope;
    let conditions = Conditions { with_drafts, folds_variants, extent, filter, narrowing };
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
        let forms = formats::plurals::forms(wanted);
        terms::split(&text)
            .any(|own| own.text.starts_with(wanted) || forms.iter().any(|form| form == own.text))
    };
    let mut wanted = terms::split(&search).filter(|token| !token.adds_nothing()).peekable();
    wanted.peek().is_some() && wanted.all(|token| has(token.text))
}

impl Scope {
    /// For the cards that customers see.
    pub fn of_shop(told: Disclosure) -> Self {
        Self {
            with_drafts: false,
            told,
            folds_variants: true,
            drops_words: true,
            counts_facets: false,
        }
    }
}

impl Search<'_> {
    async fn without_words(&self) -> Result<Found> {
        let (db, place) = (self.db, self.after.as_ref().map(|cursor| &cursor.place));
        let facets = async {
            if !self.scope.counts_facets {
                return Ok(Facets::default());
            }
            let filter =
                Filter { sort: None, is_reversed: false, ..self.query.conditions.filter.clone() };
            let key = format!("{:?} {filter:?}", self.scope.told);
            Ok(Facets::clone(&*db.part::<Memos>().facets.get(db, &key, self.facets(None)).await?))
        };
        let (hits, facets) =
            tokio::try_join!(self.query.scan(db, place, self.limit.get() + 1), facets)?;
        Ok(Found {
            facets,
            ..self.page_of(hits.into_iter().map(Listed::plain).collect(), Pass::AsTyped)
        })
    }

    async fn with_words(&self, text: &str) -> Result<Found> {
        let (db, reading) = (self.db, &Reading::of(text));
        let thesaurus = db.part::<Memos>().thesaurus.get(db, "", Thesaurus::read(db)).await?;
        let wording = Wording::look_up(db, reading, &thesaurus).await?;
        let (typed, first) = (wording.as_typed(), self.after.as_ref().map(|cursor| cursor.pass));
        let tries = |pass| first.is_none_or(|first| first == pass);
        let in_full = async |pass, needs: &[Need]| {
            let (all, kept) = (
                Vec::from_iter(needs),
                Vec::from_iter(needs.iter().filter(|need| !reading.skips(need.piece))),
            );
            let tiers =
                Tiers::of(&kept, if kept.len() < all.len() { &all } else { &[] }, &reading.code);
            self.attempt(text, pass, tiers).await
        };
        let skipped = |found: Found, best: Option<Tier>| {
            let is_skipped = |piece: &usize| reading.skips(*piece) && best > Some(Tier::Verbatim);
            let ignored = (0..reading.pieces.len())
                .filter(is_skipped)
                .map(|piece| reading.pieces[piece].typed.clone())
                // Each stands for the other, so neither is missed.
                .filter(|typed| typed != "&" && !typed.eq_ignore_ascii_case("and"));
            Found { loosened: Loosened { ignored: ignored.collect(), ..found.loosened }, ..found }
        };
        if tries(Pass::AsTyped)
            && let Some((found, best)) = in_full(Pass::AsTyped, &typed).await?
        {
            return Ok(skipped(found, best));
        }
        let loosened = wording.loosened(db).await?;
        if tries(Pass::Loosened)
            && loosened != typed
            && let Some((found, best)) = in_full(Pass::Loosened, &loosened).await?
        {
            return Ok(skipped(found, best));
        }
        let whole = Vec::from_iter(typed.iter().map(Need::whole_words_only));
        if tries(Pass::Shortened)
            && self.scope.drops_words
            && let Some((kept, approximate)) =
                shortening::shorten(db, self.base, reading, [&whole, &loosened]).await?
            && let Some((found, _)) =
                self.attempt(text, Pass::Shortened, Tiers::of(&kept, &[], "")).await?
        {
            let is_dropped = |&(place, _): &(usize, _)| kept.iter().all(|need| need.piece != place);
            let dropped = Vec::from_iter(
                reading.pieces.iter().enumerate().filter(is_dropped).map(|(_, piece)| piece),
            );
            let ignored = dropped.iter().map(|piece| piece.typed.clone()).collect();
            let is_missed = dropped.iter().any(|piece| !piece.is_filler);
            return Ok(Found { loosened: Loosened { approximate, ignored }, is_missed, ..found });
        }
        Ok(Found { is_missed: first.is_none(), ..Found::default() })
    }

    /// With the tier of its first product. `None` if the words are to blame for finding nothing, and not the filter.
    async fn attempt(
        &self,
        text: &str,
        pass: Pass,
        tiers: Option<Tiers>,
    ) -> Result<Option<(Found, Option<Tier>)>> {
        let (db, filter, exact_key) = (self.db, self.query.conditions.filter, number_key(text));
        let has_exact = filter.sort.is_none() && pass == Pass::AsTyped;
        let query = Query { except: has_exact.then_some(&exact_key), ..self.query };
        let mut listed = Vec::new();
        if has_exact && self.after.is_none() {
            let exact = query.only(db, &exact_key).await?;
            listed
                .extend(exact.map(|hit| Listed { tier: Tier::ExactNumber, ..Listed::plain(hit) }));
        }
        let (mut facets, mut is_filtered_out) = (Facets::default(), false);
        if let Some(tiers) =
            tiers.map(|tiers| if filter.sort.is_some() { tiers.merged() } else { tiers })
        {
            let ranking = Ranking::survey(db, query, &tiers).await?;
            let (words, wanted) =
                (Some((&tiers.loosest, ranking.expected)), self.limit.get() + 1 - listed.len());
            let ranked;
            (ranked, facets) = tokio::try_join!(
                ranking.page(db, self.after.as_ref(), wanted),
                self.facets(words)
            )?;
            listed.extend(ranked);
            if listed.is_empty() && filter.has_choices() {
                is_filtered_out =
                    shortening::first_found(db, self.base, vec![vec![Some(tiers.loosest)]]).await?
                        == [Some(0)];
            }
        }
        let (best, loosened) = (
            listed.first().map(|first| first.tier),
            Loosened { approximate: pass == Pass::Loosened, ignored: Vec::new() },
        );
        Ok((best.is_some() || is_filtered_out)
            .then(|| (Found { facets, loosened, ..self.page_of(listed, pass) }, best)))
    }

    fn page_of(&self, listed: Vec<Listed>, pass: Pass) -> Found {
        let page =
            Paged::of(listed, self.limit, |last| last.cursor(pass)).map(|each| each.hit.number_key);
        Found { keys: page.items, next: page.next, ..Found::default() }
    }

    async fn facets(&self, words: Option<(&Words, Expected)>) -> Result<Facets> {
        if !self.scope.counts_facets {
            return Ok(Facets::default());
        }
        let (db, chosen) = (self.db, self.query.conditions);
        let (mut public, mut private) = (Vec::new(), Vec::new());
        for row in sqlx::query!("select id, name, is_public from attributes order by position, id")
            .fetch_all(&db.pool)
            .await?
        {
            if row.is_public { public.push((row.id, row.name)) } else { private.push(row.id) }
        }
        let offers =
            Source { chosen, base: self.base, words, private: &private }.offers(db).await?;
        let tally = Tally::of(&offers, chosen.filter, chosen.narrowing);
        Ok(tally.facets(&public, self.scope.told, &db.product_rules().currency))
    }
}

impl Weight for Facets {
    fn weight(&self) -> usize {
        let choices = self.filters.iter().flat_map(|facet| &facet.choices).chain(&self.categories);
        OVERHEAD + choices.map(|choice| size_of_val(choice) + 2 * choice.value.len()).sum::<usize>()
    }
}
