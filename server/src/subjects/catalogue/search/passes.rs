//! Tries a search as it was typed, then forgiving slips, then with fewer words, until one finds something.

use locale::Language;
use model::{
    Limit, Paged,
    catalogue::{ATTRIBUTE_PREFIX, Facets, Filter, Loosened},
};

use super::{
    Found, Memos, Scope,
    conditions::Conditions,
    cursor::{Cursor, Listed, Pass},
    need::Need,
    offers::Source,
    query::Query,
    ranking::{Expected, Ranking},
    reading::Reading,
    shortening,
    tally::Tally,
    tiers::{Tier, Tiers, Words},
    vocabulary::Thesaurus,
    wording::Wording,
};
use crate::{
    Db, Result,
    subjects::{catalogue::number_key::number_key, languages},
};

pub struct Search<'a> {
    pub db: &'a Db,
    pub scope: Scope<'a>,
    pub query: Query<'a>,
    /// With no more of the filter than its category.
    pub base: Conditions<'a>,
    pub after: Option<Cursor>,
    pub limit: Limit,
    /// Those that a search may be typed in, besides English.
    pub languages: Vec<Language>,
}

impl Search<'_> {
    pub async fn without_words(&self) -> Result<Found> {
        let (db, place) = (self.db, self.after.as_ref().map(|cursor| &cursor.place));
        let facets = async {
            if !self.scope.counts_facets {
                return Ok(Facets::default());
            }
            let filter =
                Filter { sort: None, is_reversed: false, ..self.query.conditions.filter.clone() };
            let key = self.scope.outlook.key(db, filter).await?;
            Ok(Facets::clone(
                &*db.part::<Memos>().facets.get(db, &key, || self.facets(None)).await?,
            ))
        };
        let (hits, facets) =
            tokio::try_join!(self.query.scan(db, place, self.limit.get() + 1), facets)?;
        Ok(Found {
            facets,
            ..self.page_of(hits.into_iter().map(Listed::plain).collect(), Pass::AsTyped)
        })
    }

    pub async fn with_words(&self, text: &str) -> Result<Found> {
        let (db, reading) = (self.db, &Reading::of(text, &self.languages));
        let thesaurus = db.part::<Memos>().thesaurus.get(db, "", || Thesaurus::read(db)).await?;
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
        let loosened = wording.loosened(db, self.base).await?;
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
        let texts = languages::texts(db).await?;
        for row in sqlx::query!("select id, name, is_public from attributes order by position, id")
            .fetch_all(&db.pool)
            .await?
        {
            if row.is_public { public.push((row.id, row.name)) } else { private.push(row.id) }
        }
        let offers =
            Source { chosen, base: self.base, words, private: &private }.offers(db).await?;
        let tally = Tally::of(&offers, chosen.filter, chosen.narrowing);
        let mut facets =
            tally.facets(&public, self.scope.outlook.told, &db.product_rules().currency);
        for facet in
            facets.filters.iter_mut().filter(|facet| facet.parameter.starts_with(ATTRIBUTE_PREFIX))
        {
            facet.name = texts.label(&facet.name).to_owned();
        }
        Ok(facets)
    }
}
