//! Chooses which words to do without, when all of them together find nothing.

use std::cmp::Reverse;

use super::{
    conditions::{Conditions, push_match},
    need::Need,
    query::fetch,
    reading::{Atom, Reading},
    tiers::{Tier, Words},
};
use crate::{Db, Result};

/// A word that is not among this many products is rare enough to look up.
const GLANCE: usize = 200;
/// The pieces past these are dropped unseen.
const MOST_WEIGHED: usize = 12;
const MOST_KEPT: usize = 6;
/// Where a word is found says how telling it is. From the most.
const STANDINGS: [Tier; 3] = [Tier::Head, Tier::Title, Tier::Details];

/// The needs of the pieces that are kept, and whether any of them is loosened.
pub async fn shorten<'n>(
    db: &Db,
    conditions: Conditions<'_>,
    reading: &Reading,
    [typed, loosened]: [&'n [Need]; 2],
) -> Result<Option<(Vec<&'n Need>, bool)>> {
    let pieces = (0..reading.pieces.len()).filter(|&piece| !reading.pieces[piece].is_filler);
    let pieces = Vec::from_iter(pieces.take(MOST_WEIGHED));
    if reading.pieces.len() < 2 || pieces.is_empty() {
        return Ok(None);
    }
    let of = |needs: &'n [Need], piece: usize| {
        Vec::from_iter(needs.iter().filter(|need| need.piece == piece))
    };
    let trials = pieces.iter().map(|&piece| {
        let (typed, loosened) = (of(typed, piece), of(loosened, piece));
        let as_loosened =
            (typed != loosened).then(|| Words::of(&loosened, Tier::Details)).flatten();
        STANDINGS.iter().map(|&tier| Words::of(&typed, tier)).chain([as_loosened]).collect()
    });
    let standings = first_found(db, conditions, trials.collect()).await?;

    let mut found = Vec::from_iter(
        pieces.into_iter().zip(standings).filter_map(|(piece, standing)| Some((piece, standing?))),
    );
    // In English the thing itself is named last, unless a `for` follows it.
    found.sort_by_key(|&(piece, standing)| {
        (!is_telling(reading, piece), standing, reading.pieces[piece].is_aside, Reverse(piece))
    });
    found.truncate(MOST_KEPT);
    let is_loosened = |standing: usize| standing == STANDINGS.len();
    if !found
        .first()
        .is_some_and(|&(piece, standing)| is_telling(reading, piece) && !is_loosened(standing))
    {
        return Ok(None);
    }
    let but_one = (1..found.len()).rev().map(|gone| [&found[..gone], &found[gone + 1..]].concat());
    let fewer = (1..found.len().saturating_sub(1)).rev().map(|count| found[..count].to_vec());
    let mut choices =
        Vec::from_iter([found.clone()].into_iter().chain(but_one).chain(fewer).map(|kept| {
            let needs = kept.iter().flat_map(|&(piece, standing)| {
                of(if is_loosened(standing) { loosened } else { typed }, piece)
            });
            (Vec::from_iter(needs), kept.iter().any(|&(_, standing)| is_loosened(standing)))
        }));
    let trials = choices.iter().map(|(needs, _)| Words::of(needs, Tier::Details));
    let chosen = first_found(db, conditions, vec![trials.collect()]).await?;
    Ok(chosen.into_iter().flatten().next().map(|place| choices.swap_remove(place)))
}

/// Whether the piece could be a search by itself.
fn is_telling(reading: &Reading, piece: usize) -> bool {
    reading.atoms.iter().filter(|(own, _)| *own == piece).any(|(_, atom)| match atom {
        Atom::Word(word) => word.chars().count() >= 2,
        Atom::Amount(amount) => {
            !amount.lead.is_empty() || (amount.is_bare() && amount.digits.len() >= 4)
        }
        Atom::Unspaced(_) => true,
        Atom::Sign(_) => false,
    })
}

/// For each list, the place of the first that any product matches.
pub async fn first_found(
    db: &Db,
    conditions: Conditions<'_>,
    lists: Vec<Vec<Option<Words>>>,
) -> Result<Vec<Option<usize>>> {
    let view = conditions.view();
    let mut sql = conditions.outlook.begin(format!(
        "with glance as materialized (select terms from (select * from {view} limit {GLANCE}) own where true"
    ));
    conditions.push_filter(&mut sql, "own", true);
    sql.push(") select unnest(array[");
    for (count, list) in lists.iter().enumerate() {
        sql.push(if count == 0 { "case when false then 0" } else { ", case when false then 0" });
        for (place, words) in
            list.iter().enumerate().filter_map(|(place, words)| Some((place, words.as_ref()?)))
        {
            push_match(&mut sql, " when exists (select from glance where", &words.wanted);
            sql.push(format!(
                ") or exists (with matching as materialized (select from {view} own where true"
            ));
            conditions.push_lookup(&mut sql, words);
            conditions.push_filter(&mut sql, "own", true);
            sql.push(format!(") is true) table matching) then {place}"));
        }
        sql.push(" end");
    }
    sql.push("]::integer[])");
    let places = fetch::<(Option<i32>,)>(db, sql).await?;
    Ok(places.into_iter().map(|(place,)| place.map(|place| place as usize)).collect())
}
