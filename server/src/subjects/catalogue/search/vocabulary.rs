//! The words that products have, and the synonyms that editors have given them.

use std::collections::{HashMap, HashSet};

use formats::plurals;
use model::catalogue::Synonyms;

use super::terms::{self, Token};
use crate::{Db, Result, services::cache::Weight};

/// A shorter word has no trigram of its own.
pub const SHORTEST_LOOKUP: usize = 3;
pub const MOST_RELATIVES: usize = 24;
const MOST_CORRECTIONS: usize = 8;

#[derive(Default)]
pub struct Thesaurus {
    /// Of phrases, each as its terms.
    groups: Vec<Vec<Vec<String>>>,
    /// By a phrase's terms run together, so that its spaces do not matter.
    places: HashMap<String, Vec<usize>>,
}

impl Thesaurus {
    pub async fn read(db: &Db) -> Result<Self> {
        let lines =
            sqlx::query_scalar!("select synonyms from settings").fetch_one(&db.pool).await?;
        let terms_of = |phrase: &String| {
            let phrase = terms::folded(phrase);
            let tokens = terms::split(&phrase).filter(|token| !token.adds_nothing());
            Vec::from_iter(tokens.map(Token::term).map(String::from))
        };
        let mut thesaurus = Self::default();
        for (place, group) in Synonyms::parse(&lines).unwrap_or_default().groups.iter().enumerate()
        {
            let group =
                Vec::from_iter(group.iter().map(terms_of).filter(|terms| !terms.is_empty()));
            group
                .iter()
                .for_each(|terms| thesaurus.places.entry(terms.concat()).or_default().push(place));
            thesaurus.groups.push(group);
        }
        Ok(thesaurus)
    }

    pub fn alike(&self, run_together: &str) -> impl Iterator<Item = &Vec<String>> + use<'_> {
        self.places.get(run_together).into_iter().flatten().flat_map(|&place| &self.groups[place])
    }
}

impl Weight for Thesaurus {
    fn weight(&self) -> usize {
        self.places.keys().map(|phrase| 2 * phrase.len()).sum()
    }
}

/// Those of `words` that some product has, or has had.
pub async fn known(db: &Db, words: &[String]) -> Result<HashSet<String>> {
    if words.is_empty() {
        return Ok(HashSet::new());
    }
    let known = sqlx::query_scalar!("select word from search_words where word = any($1)", words);
    Ok(known.fetch_all(&db.pool).await?.into_iter().collect())
}

/// The shortest known words that hold `word`.
pub async fn relatives(db: &Db, word: &str) -> Result<Vec<String>> {
    let relatives = sqlx::query_scalar!(
        "select word from search_words where in_ascii like $1 and strpos(word, $2) > 0
         order by length(word), word limit $3",
        format!("%{}%", terms::in_ascii(word)),
        word,
        MOST_RELATIVES as i64,
    );
    Ok(relatives.fetch_all(&db.pool).await?)
}

/// Known words that `typed` is a slip for, or a slip for the start of.
pub async fn corrections(db: &Db, typed: &str) -> Result<Vec<String>> {
    let letters: Vec<_> = typed.chars().collect();
    // In a short word, two swapped letters leave hardly a trigram standing.
    let swaps = (1..letters.len()).map(|at| {
        let mut swapped = letters.clone();
        swapped.swap(at - 1, at);
        String::from_iter(swapped)
    });
    let alike = sqlx::query_scalar!(
        r#"select word as "word!" from search_words where word = any($2)
           union all
           (select word from search_words where in_ascii % $1 order by in_ascii <-> $1 limit 100)"#,
        terms::in_ascii(typed),
        &swaps.collect::<Vec<_>>(),
    );
    let most_slips = if letters.len() >= 8 { 2 } else { 1 };
    let mut words = alike.fetch_all(&db.pool).await?;
    words.retain(|word| {
        let start: String = word.chars().take(letters.len()).collect();
        let is_near_start = letters.len() >= 5 && strsim::osa_distance(typed, &start) == 1;
        let is_near = |word: &String| strsim::osa_distance(typed, word) <= most_slips;
        !word.contains(typed)
            && (is_near(word) || is_near_start || plurals::singulars(word).iter().any(is_near))
    });
    words.sort_by_cached_key(|word| strsim::osa_distance(typed, word));
    words.truncate(MOST_CORRECTIONS);
    Ok(words)
}
