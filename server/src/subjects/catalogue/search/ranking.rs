//! Fills a page from a search's tiers, without ranking every match.
//!
//! Rare tiers are fetched together from the index. A common one is read in order until the page is full.

use super::{
    cursor::{Cursor, Listed},
    query::{Hit, Query, Stretch},
    tiers::Tiers,
};
use crate::{Db, Result, subjects::catalogue::number_key::number_key};

const SAMPLE: usize = 2000;
/// How many more matches than were expected are fetched, before a tier is taken for common.
const LEEWAY: usize = 2500;
/// Up to this many matches are quicker to fetch from the index than to come across.
const FEW: usize = 4000;
/// Likewise in another order than by number, in which neighbours lie far apart.
const FEW_IF_SORTED: usize = 6000;
/// Past this many rows, reading on in order is slower than collecting every match from the index.
const LONGEST_SCAN: usize = 32_000;

pub struct Ranking<'a> {
    query: Query<'a>,
    tiers: &'a Tiers,
    /// One for each tier.
    guesses: Vec<Guess>,
    pub expected: Expected,
}

/// About how many products have the words.
#[derive(Clone, Copy, Default)]
pub struct Expected {
    pub in_category: usize,
    pub passing: usize,
}

#[derive(Clone, Default)]
struct Guess {
    matches: usize,
    /// A number from which on it is known to have many. They may all be far down the list, as those of a new range are.
    /// Its products are then listed from there to the end, and those before them last.
    pivot: Option<String>,
}

impl<'a> Ranking<'a> {
    pub async fn survey(db: &Db, query: Query<'a>, tiers: &'a Tiers) -> Result<Self> {
        let mut ranking = Self {
            query,
            tiers,
            guesses: vec![Guess::default(); tiers.each.len()],
            expected: Expected::default(),
        };
        let products = query.conditions.extent.products;
        if products > LEEWAY {
            let shares = query.sample(db, tiers, SAMPLE).await?;
            let scaled = |seen: i64| seen as usize * products / SAMPLE;
            let (all, passed) = shares
                .iter()
                .fold((0, 0), |(all, passed), share| (all + share.all, passed + share.passing));
            for share in shares {
                let [in_category, passing] = [share.in_category, share.passing].map(scaled);
                // A narrow filter lets few of the sample through, so a tier with none is taken to fare like the rest.
                let unseen = scaled(share.all) * (2 * passed as usize + 1) / (2 * all as usize);
                ranking.guesses[share.rank as usize].matches = passing.max(unseen.min(scaled(1)));
                ranking.expected.in_category += in_category;
                ranking.expected.passing += passing;
            }
        }
        Ok(ranking)
    }

    pub async fn page(
        mut self,
        db: &Db,
        after: Option<&Cursor>,
        wanted: usize,
    ) -> Result<Vec<Listed>> {
        let mut listed = self.leg(db, after, wanted).await?;
        if let Some(order) = self.query.order.next_leg() {
            self.query.order = order;
            listed.extend(self.leg(db, None, wanted - listed.len()).await?);
        }
        Ok(listed)
    }

    async fn leg(&mut self, db: &Db, after: Option<&Cursor>, wanted: usize) -> Result<Vec<Listed>> {
        let each = &self.tiers.each;
        let mut rank =
            after.map_or(0, |cursor| each.partition_point(|(tier, _)| *tier < cursor.tier));
        let mut listed = Vec::new();
        while rank < each.len() && listed.len() < wanted {
            let (room, cursor) =
                (wanted - listed.len(), after.filter(|cursor| cursor.tier == each[rank].0));
            let pivot = cursor.map_or(&self.guesses[rank].pivot, |cursor| &cursor.pivot).clone();
            let rare = if pivot.is_some() { 0 } else { self.rare_from(rank, room) };
            let ranks = rank..rank + if cursor.is_some() { 1 } else { rare.max(1) };
            let stretch = Stretch {
                tiers: self.tiers,
                ranks,
                after: cursor.map(|cursor| &cursor.place),
                bound: None,
            };
            let most = LEEWAY
                + self.guesses[stretch.ranks.clone()]
                    .iter()
                    .map(|guess| guess.matches)
                    .sum::<usize>();
            let hits = match &pivot {
                Some(pivot) => self.round_from(db, &stretch, &number_key(pivot), room).await?,
                None if rare == 0 => self.common(db, &stretch, room).await?,
                None => self.query.by_index(db, &stretch, Some(most + 1), most + 1).await?,
            };
            if hits.len() > most {
                self.learn_from(&hits);
                continue;
            }
            let list =
                |hit: Hit| Listed { tier: each[hit.rank as usize].0, pivot: pivot.clone(), hit };
            listed.extend(hits.into_iter().take(room).map(list));
            rank = stretch.ranks.end;
        }
        Ok(listed)
    }

    fn few(&self) -> usize {
        if self.query.order.column().is_some() { FEW_IF_SORTED } else { FEW }
    }

    /// How many tiers in a row seem to have only a few between them, up to one that is likely to fill the page.
    fn rare_from(&self, rank: usize, room: usize) -> usize {
        let mut sum = 0;
        let is_worth_it = |guess: &&Guess| {
            let has_enough = sum >= 2 * room;
            sum += guess.matches;
            !has_enough && sum < self.few()
        };
        self.guesses[rank..].iter().take_while(is_worth_it).count()
    }

    /// From more hits than were expected, of which some tier must have a good share.
    fn learn_from(&mut self, hits: &[Hit]) {
        let is_ranked = self.query.conditions.filter.sort.is_none();
        for run in
            hits.chunk_by(|one, other| one.rank == other.rank).filter(|run| run.len() > LEEWAY / 16)
        {
            let pivot = is_ranked.then(|| run[0].number.clone());
            self.guesses[run[0].rank as usize] = Guess { matches: self.few(), pivot };
        }
    }

    async fn common(&self, db: &Db, stretch: &Stretch<'_>, count: usize) -> Result<Vec<Hit>> {
        let windowed = Box::pin(self.query.by_paid_price(db, Some(stretch), stretch.after, count));
        let hits = match windowed.await? {
            Some(hits) => return Ok(hits),
            // No index has that order to read in.
            None if self.query.order.is_by_paid_price() => Vec::new(),
            None => self.query.among_next(db, stretch, LONGEST_SCAN, count).await?,
        };
        if hits.len() == count {
            Ok(hits)
        } else {
            self.query.by_index(db, stretch, None, count).await
        }
    }

    async fn round_from(
        &self,
        db: &Db,
        stretch: &Stretch<'_>,
        pivot: &[u8],
        count: usize,
    ) -> Result<Vec<Hit>> {
        let (mut hits, mut after) = (Vec::new(), stretch.after);
        if after.is_none_or(|place| *place.number_key >= *pivot) {
            hits = self
                .common(db, &Stretch { bound: Some((">=", pivot)), ..stretch.clone() }, count)
                .await?;
            after = None;
        }
        if hits.len() < count {
            let before = Stretch { bound: Some(("<", pivot)), after, ..stretch.clone() };
            hits.extend(self.common(db, &before, count - hits.len()).await?);
        }
        Ok(hits)
    }
}
