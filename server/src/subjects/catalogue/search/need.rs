//! What a product must have to match one part of a search.

/// Terms in a row, each of which is one of several.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phrase {
    pub places: Vec<Vec<String>>,
    /// From each to the next.
    pub step: usize,
    /// Whether the last need only begin a term.
    pub is_open: bool,
}

/// One thing that a product must have, in any of these ways.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Need {
    pub piece: usize,
    pub whole: Vec<Phrase>,
    /// Longer words that begin with it.
    pub begun: Vec<Phrase>,
    /// Those that have it further in.
    pub inside: Vec<Phrase>,
    /// Digits that may be inside a product's number.
    pub digits: Option<String>,
    /// Its piece as a product's whole number or barcode.
    pub code: Option<String>,
    /// It begins too many words for the index to help.
    pub is_short: bool,
    /// It says what kind of thing is wanted.
    pub is_head: bool,
}

impl Phrase {
    pub fn of(places: Vec<Vec<String>>) -> Self {
        Self { places, step: 1, is_open: false }
    }

    pub fn any(words: impl IntoIterator<Item = String>) -> Self {
        Self::of(vec![words.into_iter().collect()])
    }

    pub fn exactly<'t>(terms: impl IntoIterator<Item = &'t String>) -> Self {
        Self::of(terms.into_iter().map(|term| vec![term.clone()]).collect())
    }

    pub fn opened(self) -> Self {
        Self { is_open: true, ..self }
    }
}

impl Need {
    pub fn of(phrase: Phrase) -> Self {
        Self { whole: vec![phrase], ..Self::default() }
    }

    pub fn whole_words_only(&self) -> Self {
        Self {
            begun: Vec::new(),
            inside: Vec::new(),
            digits: None,
            is_short: false,
            ..self.clone()
        }
    }
}

pub fn is_like_a_code(squeezed: &str) -> bool {
    squeezed.len() >= 4 && squeezed.contains(|letter: char| letter.is_ascii_digit())
}
