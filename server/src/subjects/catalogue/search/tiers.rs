//! Turns a search into a `tsquery` for each kind of match.

use super::terms::{self, IN_NUMBER, IN_TITLE, Kind};
use crate::{Db, Result};

/// A shorter word has no trigram of its own.
const SHORTEST_LOOKUP: usize = 3;
const MOST_RELATIVES: usize = 24;
const MOST_CORRECTIONS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    ExactNumber,
    /// Each term begins a word of the number, name or category.
    Title,
    /// Or of the details.
    Details,
    /// Or is inside a word, or inside the number.
    Inside,
    /// Or is a letter or two off a word. Only tried if nothing else matches.
    Misspelt,
}

impl Tier {
    pub const SEARCHED: [Self; 4] = [Self::Title, Self::Details, Self::Inside, Self::Misspelt];

    pub fn numbered(number: &str) -> Option<Self> {
        let number: u8 = number.parse().ok()?;
        [Self::ExactNumber].into_iter().chain(Self::SEARCHED).find(|&tier| tier as u8 == number)
    }
}

/// The `tsquery` texts of one tier.
pub struct Words {
    pub wanted: String,
    /// `wanted` without its shortest terms, each of which begins too many words for the index to help.
    pub for_index: String,
    pub listed_earlier: Option<String>,
    /// What any tier of this search matches.
    pub loosest: String,
}

pub struct Wording(Vec<Term>);

struct Term {
    kind: Kind,
    text: String,
    /// The shortest known words that hold it, if it was looked up.
    relatives: Option<Vec<String>>,
}

impl Wording {
    pub async fn look_up(db: &Db, search: &str) -> Result<Self> {
        let folded = terms::folded(search);
        let mut found: Vec<Term> = Vec::new();
        for (kind, text) in terms::split(&folded) {
            if found.iter().all(|term| term.text != text) {
                let is_long_word = kind == Kind::Word && text.chars().count() >= SHORTEST_LOOKUP;
                let relatives = if is_long_word { Some(relatives(db, text).await?) } else { None };
                found.push(Term { kind, text: text.to_owned(), relatives });
            }
        }
        Ok(Self(found))
    }

    /// `None` if the tier can hold nothing. A list that is not ranked has all its matches in one.
    pub async fn of(&self, db: &Db, tier: Tier, is_ranked: bool) -> Result<Option<Words>> {
        let query = |tier| all_of(self.0.iter().map(|term| term.lexemes(tier)));
        let (wanted, listed_earlier) = match tier {
            Tier::Misspelt => (self.corrected(db).await?, None),
            Tier::Inside if !is_ranked => (query(tier), None),
            _ if !is_ranked => (None, None),
            Tier::ExactNumber | Tier::Title => (query(tier), None),
            Tier::Details => (query(tier), query(Tier::Title)),
            Tier::Inside => (query(tier), query(Tier::Details)),
        };
        let loosest = if tier == Tier::Misspelt { wanted.clone() } else { query(Tier::Inside) };
        let wanted = wanted.filter(|wanted| Some(wanted) != listed_earlier.as_ref());
        let long = self.0.iter().filter(|term| {
            term.kind == Kind::Single || term.text.chars().count() >= SHORTEST_LOOKUP
        });
        let for_index =
            all_of(long.map(|term| term.lexemes(tier))).filter(|_| tier != Tier::Misspelt);
        Ok(wanted.zip(loosest).map(|(wanted, loosest)| Words {
            for_index: for_index.unwrap_or_else(|| wanted.clone()),
            wanted,
            listed_earlier,
            loosest,
        }))
    }

    /// Quotes are dropped too, for those who put them round a phrase.
    async fn corrected(&self, db: &Db) -> Result<Option<String>> {
        let mut groups = Vec::new();
        let mut is_wider = false;
        for term in &self.0 {
            if matches!(&*term.text, "\"" | "'") {
                is_wider = true;
                continue;
            }
            let mut lexemes = term.lexemes(Tier::Inside);
            if term.relatives.is_some() {
                let corrections = corrections(db, &term.text).await?;
                is_wider |= !corrections.is_empty();
                lexemes.extend(corrections.iter().flat_map(|word| anywhere(word, "")));
            }
            groups.push(lexemes);
        }
        Ok(all_of(groups.into_iter()).filter(|_| is_wider))
    }
}

impl Term {
    /// Whole words are named where they are few, because the index can skip through those and not
    /// through a prefix.
    fn lexemes(&self, tier: Tier) -> Vec<String> {
        let relatives = self.relatives.as_deref().unwrap_or_default();
        let (begun, holding): (Vec<_>, Vec<_>) =
            relatives.iter().partition(|word| word.starts_with(&self.text));
        let starts = match (self.kind, &self.relatives) {
            (Kind::Single, _) => vec![(&self.text, "")],
            (_, Some(all)) if all.len() < MOST_RELATIVES => {
                begun.into_iter().map(|word| (word, "")).collect()
            }
            _ => vec![(&self.text, ":*")],
        };
        if tier <= Tier::Title {
            return starts
                .into_iter()
                .map(|(word, ending)| lexeme(Some(IN_TITLE), word, ending))
                .collect();
        }
        let mut lexemes: Vec<_> =
            starts.into_iter().flat_map(|(word, ending)| anywhere(word, ending)).collect();
        if tier >= Tier::Inside {
            lexemes.extend(holding.into_iter().flat_map(|word| anywhere(word, "")));
            if self.kind == Kind::Digits && self.text.len() > 1 {
                lexemes.push(lexeme(Some(IN_NUMBER), &self.text, ":*"));
            }
        }
        lexemes
    }
}

fn anywhere(word: &str, ending: &str) -> [String; 2] {
    [Some(IN_TITLE), None].map(|mark| lexeme(mark, word, ending))
}

fn lexeme(mark: Option<char>, word: &str, ending: &str) -> String {
    let mark = mark.map(String::from).unwrap_or_default();
    format!("'{mark}{}'{ending}", word.replace('\\', r"\\").replace('\'', "''"))
}

/// One of each group. `None` if that is impossible.
fn all_of(groups: impl Iterator<Item = Vec<String>>) -> Option<String> {
    let each = groups.map(|group| (!group.is_empty()).then(|| format!("({})", group.join("|"))));
    Some(each.collect::<Option<Vec<_>>>()?.join("&")).filter(|query| !query.is_empty())
}

async fn relatives(db: &Db, word: &str) -> Result<Vec<String>> {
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
async fn corrections(db: &Db, typed: &str) -> Result<Vec<String>> {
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
        !word.contains(typed) && (strsim::osa_distance(typed, word) <= most_slips || is_near_start)
    });
    words.sort_by_cached_key(|word| strsim::osa_distance(typed, word));
    words.truncate(MOST_CORRECTIONS);
    Ok(words)
}
