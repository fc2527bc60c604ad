//! Widens each part of a search into all the ways that a product may write it.

use std::collections::{HashMap, HashSet};

use formats::plurals;
use model::catalogue::{Filter, Synonyms};

use super::{
    conditions::Conditions,
    english,
    narrowing::Narrowing,
    need::{Need, Phrase, is_like_a_code},
    reading::{Atom, Reading},
    shortening::first_found,
    terms,
    tiers::{Tier, Words},
    unspaced,
    vocabulary::{self, MOST_RELATIVES, SHORTEST_LOOKUP, Thesaurus},
};
use crate::{Db, Result};

const MOST_JOINED: usize = 3;
const MOST_SPLITS: usize = 3;
const MOST_SYNONYMS: usize = 40;
/// What stands before a word inside another, as `table` in `tablelamp`. The `wo` of `women` is too short to be one.
const SHORTEST_FIRST_PART: usize = 3;

/// What has been looked up about a search's words.
pub struct Wording<'a> {
    pub reading: &'a Reading,
    thesaurus: &'a Thesaurus,
    known: HashSet<String>,
    relatives: HashMap<&'a str, Vec<String>>,
}

impl<'a> Wording<'a> {
    pub async fn look_up(db: &Db, reading: &'a Reading, thesaurus: &'a Thesaurus) -> Result<Self> {
        let mut wording =
            Self { reading, thesaurus, known: HashSet::new(), relatives: HashMap::new() };
        let mut guesses =
            Vec::from_iter(wording.joins().flat_map(|(_, word)| reading.forms(&word)));
        for (_, word) in wording.words() {
            guesses.extend(reading.forms(word));
            for (start, end) in halves(word) {
                guesses.extend(plurals::forms(end).into_iter().chain([start.to_owned()]));
            }
        }
        wording.known = vocabulary::known(db, &guesses).await?;
        let wanted =
            wording.words().filter(|&(piece, word)| is_long(word) && !reading.skips(piece));
        for word in HashSet::<&str>::from_iter(wanted.map(|(_, word)| word)) {
            let relatives = vocabulary::relatives(db, &wording.stem(word)).await?;
            wording.relatives.insert(word, relatives);
        }
        Ok(wording)
    }

    pub fn as_typed(&self) -> Vec<Need> {
        self.needs(|atom, is_last| {
            let mut need = self.need(atom);
            // Only the last may be unfinished. `aa battery` is not `aaa battery`, nor `m8` an `m80`.
            let is_open = match atom {
                Atom::Amount(amount) => {
                    is_last
                        && (amount.may_be_a_number()
                            || (amount.is_bare() && self.reading.atoms.len() == 1))
                }
                _ => is_last || !need.is_short,
            };
            if let Atom::Word(word) = atom {
                let stem = self.stem(word);
                let is_part = |other: &String| {
                    other.rfind(&stem).is_some_and(|at| at >= SHORTEST_FIRST_PART)
                        && (stem.len() > SHORTEST_LOOKUP || other.ends_with(&stem))
                };
                need.inside
                    .iter_mut()
                    .flat_map(|phrase| &mut phrase.places)
                    .for_each(|others| others.retain(is_part));
            }
            vec![if is_open { need } else { need.whole_words_only() }]
        })
    }

    /// Forgives slips, a size apart from its unit, stray signs, and other characters between those of an unspaced script.
    pub async fn loosened(&self, db: &Db, conditions: Conditions<'_>) -> Result<Vec<Need>> {
        let words = Vec::from_iter(
            self.words().filter(|&(piece, _)| !self.reading.pieces[piece].is_filler),
        );
        let mut corrections = HashMap::new();
        for &(_, word) in &words {
            // Among others, a word that exists is more likely meant: a `red lamp` is not a `led lamp`.
            if is_long(word)
                && !corrections.contains_key(word)
                && (words.len() == 1 || !self.is_in_range(db, conditions, word).await?)
            {
                corrections.insert(word, vocabulary::corrections(db, word).await?);
            }
        }
        Ok(self.needs(|atom, _| match atom {
            Atom::Word(word) => {
                let mut need = self.need(atom);
                let meant = corrections.get(&**word).into_iter().flatten();
                need.whole.push(Phrase::any(
                    meant
                        .filter(|word| !english::is_filler(word))
                        .flat_map(|word| plurals::forms(word)),
                ));
                vec![need]
            }
            Atom::Amount(amount) => amount.in_parts(),
            Atom::Unspaced(letters) => {
                unspaced::loosened(letters).unwrap_or_else(|| vec![self.need(atom)])
            }
            Atom::Sign(_) => Vec::new(),
        }))
    }

    /// The vocabulary also has the words of products that this person cannot see, and those must make no difference.
    async fn is_in_range(&self, db: &Db, conditions: Conditions<'_>, word: &str) -> Result<bool> {
        let forms = self.forms(word);
        if forms.is_empty() {
            return Ok(false);
        }
        let words = Words::of(&[&Need::of(Phrase::any(forms))], Tier::Details);
        let (filter, narrowing) = (&Filter::default(), &Narrowing::default());
        let anywhere = Conditions { filter, narrowing, ..conditions };
        Ok(first_found(db, anywhere, vec![vec![words]]).await? == [Some(0)])
    }

    /// What can stand for several atoms at once is added to the needs of each.
    fn needs(&self, of_atom: impl Fn(&Atom, bool) -> Vec<Need>) -> Vec<Need> {
        let atoms = &self.reading.atoms;
        let joins = self.joins().map(|(span, word)| (span, Phrase::any(self.forms(&word))));
        let shared = Vec::from_iter(joins.chain(self.synonyms()));
        let (mut needs, head) = (Vec::new(), self.reading.head());
        for (place, (piece, atom)) in atoms.iter().enumerate() {
            let code = terms::squeezed(&terms::folded(&self.reading.pieces[*piece].typed));
            for mut need in of_atom(atom, place + 1 == atoms.len()) {
                let covering = shared.iter().filter(|(span, _)| span.contains(&place));
                need.whole.extend(covering.map(|(_, phrase)| phrase.clone()));
                for phrases in [&mut need.whole, &mut need.begun, &mut need.inside] {
                    phrases.retain(|phrase| phrase.places.iter().all(|terms| !terms.is_empty()));
                }
                let code = Some(code.clone()).filter(|code| is_like_a_code(code));
                needs.push(Need { piece: *piece, code, is_head: Some(place) == head, ..need });
            }
        }
        needs
    }

    fn need(&self, atom: &Atom) -> Need {
        match atom {
            Atom::Word(word) => self.need_of_word(word),
            Atom::Amount(amount) => amount.need(),
            Atom::Unspaced(letters) => unspaced::as_typed(letters),
            Atom::Sign(sign) => Need::of(Phrase::exactly([sign])),
        }
    }

    /// Whole words are named where they are few, because the index can skip through those and not through a prefix.
    fn need_of_word(&self, word: &str) -> Need {
        let forms = self.forms(word);
        let splits = halves(word).filter(|(start, _)| self.known.contains(*start));
        let splits = splits
            .map(|(start, end)| (start, self.forms(end)))
            .filter(|(_, ends)| !ends.is_empty());
        let splits = splits
            .take(MOST_SPLITS)
            .map(|(start, ends)| Phrase::of(vec![vec![start.to_owned()], ends]));
        let (relatives, stem) = (self.relatives.get(word), self.stem(word));
        let others = relatives.into_iter().flatten().filter(|other| !forms.contains(other));
        let others = others.filter(|other| other.contains(word) || other.ends_with(&stem)).cloned();
        let (begun, inside): (Vec<_>, Vec<_>) = others.partition(|other| other.starts_with(word));
        let has_all = relatives.is_some_and(|all| all.len() < MOST_RELATIVES);
        Need {
            whole: [Phrase::any(forms)].into_iter().chain(splits).collect(),
            begun: vec![if has_all {
                Phrase::any(begun)
            } else {
                Phrase::any([word.to_owned()]).opened()
            }],
            inside: vec![Phrase::any(inside)],
            is_short: !is_long(word),
            ..Need::default()
        }
    }

    fn forms(&self, word: &str) -> Vec<String> {
        self.reading.forms(word).into_iter().filter(|form| self.known.contains(form)).collect()
    }

    /// Its singular, where that is how it begins.
    fn stem(&self, word: &str) -> String {
        let is_stem =
            |one: &String| is_long(one) && word.starts_with(one) && self.known.contains(one);
        let shorter = (!self.reading.languages.is_empty())
            .then(|| self.reading.forms(word).into_iter().filter(|form| form != word));
        plurals::singulars(word)
            .into_iter()
            .chain(shorter.into_iter().flatten())
            .find(is_stem)
            .unwrap_or_else(|| word.to_owned())
    }

    fn words(&self) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        self.reading.atoms.iter().filter_map(|(piece, atom)| match atom {
            Atom::Word(word) => Some((*piece, &**word)),
            _ => None,
        })
    }

    /// Each run of up to `longest` atoms, by their places.
    fn spans(&self, longest: usize) -> impl Iterator<Item = (Span, String)> + use<'a> {
        let atoms = &self.reading.atoms;
        let ends =
            move |start| (start + 1..=atoms.len().min(start + longest)).map(move |end| start..end);
        let text =
            |span: &Span| atoms[span.clone()].iter().map(|(_, atom)| atom.run_together()).collect();
        (0..atoms.len()).flat_map(ends).map(move |span| (span.clone(), text(&span)))
    }

    fn joins(&self) -> impl Iterator<Item = (Span, String)> + use<'a> {
        self.spans(MOST_JOINED)
            .filter(|(span, word)| span.len() > 1 && word.chars().all(char::is_alphabetic))
    }

    fn synonyms(&self) -> Vec<(Span, Phrase)> {
        let mut found = Vec::new();
        for (span, text) in self.spans(2 * Synonyms::MOST_WORDS_IN_A_PHRASE) {
            for terms in
                self.reading.forms(&text).iter().flat_map(|form| self.thesaurus.alike(form))
            {
                let Some((last, before)) = terms.split_last() else { continue };
                let mut phrase = Phrase::exactly(before);
                phrase.places.push(plurals::forms(last));
                let joined =
                    (!before.is_empty()).then(|| Phrase::any(plurals::forms(&terms.concat())));
                found.extend(
                    [phrase].into_iter().chain(joined).map(|phrase| (span.clone(), phrase)),
                );
            }
        }
        found.truncate(2 * MOST_SYNONYMS);
        found
    }
}

type Span = std::ops::Range<usize>;

fn is_long(word: &str) -> bool {
    word.chars().count() >= SHORTEST_LOOKUP
}

/// The ways that it could be two words. The second has two letters at least.
fn halves(word: &str) -> impl Iterator<Item = (&str, &str)> {
    let cuts = word.char_indices().skip(1).map(|(at, _)| word.split_at(at));
    cuts.filter(|(start, end)| end.chars().count() >= 2 && start.len() + end.len() >= 4)
}
