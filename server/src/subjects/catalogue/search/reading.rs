//! Reads a search as it was typed: its pieces, and the words, sizes and signs in them.

use locale::Language;

use super::{
    amount::Amount,
    english, fillers,
    terms::{self, Kind},
};

pub struct Reading {
    pub pieces: Vec<Piece>,
    /// Each with the place of its piece.
    pub atoms: Vec<(usize, Atom)>,
    /// All of it as a product's number.
    pub code: String,
    pub languages: Vec<Language>,
}

/// What stands between spaces, or a size with its unit. A search drops whole pieces.
pub struct Piece {
    pub typed: String,
    pub is_filler: bool,
    /// It comes after a word such as `for`.
    pub is_aside: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Atom {
    Word(String),
    Amount(Amount),
    Unspaced(Vec<String>),
    Sign(String),
}

impl Atom {
    pub fn run_together(&self) -> String {
        match self {
            Self::Word(text) | Self::Sign(text) => text.clone(),
            Self::Amount(amount) => amount.terms().map(String::as_str).collect(),
            Self::Unspaced(letters) => letters.concat(),
        }
    }
}

impl Reading {
    pub fn of(search: &str, languages: &[Language]) -> Self {
        let code = terms::squeezed(&terms::folded(search));
        let mut reading =
            Self { pieces: Vec::new(), atoms: Vec::new(), code, languages: languages.to_vec() };
        let (mut is_aside, mut has_subject) = (false, false);
        for typed in search.split_whitespace() {
            let text = terms::folded(typed);
            let bare = text.trim_matches(['.', ',', '?', '!']);
            let continues = matches!(reading.atoms.last(), Some((_, Atom::Amount(amount))) if continues(amount, text.trim_start()));
            match reading.pieces.last_mut().filter(|_| continues) {
                Some(amount) => amount.typed.extend([" ", typed]),
                None => {
                    let is_filler = fillers::has(languages, bare);
                    is_aside |= has_subject && english::begins_aside(bare);
                    has_subject |= !is_filler;
                    reading.pieces.push(Piece { typed: typed.to_owned(), is_filler, is_aside });
                }
            }
            reading.add_atoms(text.trim_start(), continues);
        }
        reading
    }

    /// The forms that a word may have.
    pub fn forms(&self, word: &str) -> Vec<String> {
        formats::inflections::forms(word, &self.languages)
    }

    /// Whether the search does without the piece from the start. The last may be the start of a word, or tell, as in
    /// `vitamin a`.
    pub fn skips(&self, piece: usize) -> bool {
        self.pieces[piece].is_filler
            && piece + 1 < self.pieces.len()
            && self.pieces.iter().any(|each| !each.is_filler)
    }

    /// The place of the atom that says what kind of thing is wanted: in English the last word, unless a `for` comes before it.
    pub fn head(&self) -> Option<usize> {
        self.atoms.iter().rposition(|(piece, atom)| {
            let Piece { is_filler, is_aside, .. } = self.pieces[*piece];
            matches!(atom, Atom::Word(_) | Atom::Unspaced(_)) && !is_filler && !is_aside
        })
    }

    fn add_atoms(&mut self, text: &str, continues: bool) {
        let piece = self.pieces.len() - 1;
        // In `1 1/2` the part has its whole already.
        let has_whole = continues
            && terms::ratio_at(text).is_some()
            && matches!(self.atoms.last(), Some((_, Atom::Amount(amount))) if !amount.awaits_next_measure());
        for token in terms::split(text).skip(has_whole.into()).filter(|token| !token.adds_nothing())
        {
            let term = token.term().into_owned();
            let before =
                self.atoms.last_mut().filter(|(own, _)| *own == piece).map(|(_, atom)| atom);
            let is_unit = || match token.gap {
                "" => token.kind == Kind::Word || english::unit(token.text).is_some(),
                gap => gap == "-" && english::unit(token.text).is_some(),
            };
            let led_by =
                |lead| Atom::Amount(Amount { lead, digits: term.clone(), ..Amount::default() });
            match (token.kind, before) {
                (Kind::Fraction, Some(Atom::Amount(amount))) => amount.fraction = Some(term),
                (Kind::Word | Kind::Sign, Some(Atom::Amount(amount)))
                    if amount.unit.is_none() && is_unit() =>
                {
                    amount.unit = Some(term)
                }
                (Kind::Unspaced, Some(Atom::Unspaced(letters))) if token.gap.is_empty() => {
                    letters.push(term)
                }
                (Kind::Digits, Some(before)) if !leading(before, token.gap).is_empty() => {
                    *before = led_by(leading(before, token.gap))
                }
                (Kind::Digits | Kind::Fraction, _) => self.atoms.push((piece, led_by(Vec::new()))),
                (Kind::Word, _) => self.atoms.push((piece, Atom::Word(term))),
                (Kind::Unspaced, _) => self.atoms.push((piece, Atom::Unspaced(vec![term]))),
                (Kind::Sign, _) => self.atoms.push((piece, Atom::Sign(term))),
            }
        }
    }
}

/// Whether `text`, after a space, is the unit, the fraction or the next measure of `amount`.
fn continues(amount: &Amount, text: &str) -> bool {
    let Some(first) = terms::split(text).next().filter(|token| token.gap.is_empty()) else {
        return false;
    };
    match amount.unit {
        Some(_) => amount.awaits_next_measure() && first.kind == Kind::Digits,
        None if terms::ratio_at(text).is_some() => amount.is_bare() && amount.digits.len() <= 2,
        // The `m` of `10 m8` is not a unit, but the `x` of `4 x40` is.
        None => {
            english::unit(first.text).is_some()
                && (first.text == "x" || !text.contains(|letter: char| letter.is_ascii_digit()))
        }
    }
}

/// The terms of `before`, if the digits that follow it belong with them.
fn leading(before: &Atom, gap: &str) -> Vec<String> {
    match before {
        Atom::Word(letters) if gap.is_empty() && letters.len() <= 2 => vec![letters.clone()],
        Atom::Amount(amount) if amount.awaits_next_measure() => amount.terms().cloned().collect(),
        _ => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_is_one_piece_however_it_is_spaced() {
        for typed in ["1.5l jug", "1,5 L jug", "1.50-l jug", "1 1/2 l jug", "1½l jug"] {
            let reading = Reading::of(typed, &[]);
            let atoms = reading.atoms.iter().map(|(piece, atom)| (*piece, atom.run_together()));
            assert_eq!(Vec::from_iter(atoms), [(0, "1.5l".into()), (1, "jug".into())], "{typed}");
        }
    }
}
