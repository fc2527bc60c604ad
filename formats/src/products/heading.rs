//! A column's heading, in the forms that it is compared in.

use model::{catalogue::ATTRIBUTE_PREFIX, import::glimpse};

use super::currency;
use crate::{fold, sheet::Row};

/// As long as a choice of column can be.
const LONGEST: usize = 200;

pub struct Heading {
    pub key: String,
    /// The key of `Price EUR` or `Stock [pcs]` without its currency or unit.
    pub bare: String,
    /// Folded, and without any currency: `unitPrice (EUR)` has `unit` and `price`.
    pub words: Vec<String>,
}

/// Headings as their system writes them, with `|` between. In one, a `*` stands for any letters.
#[derive(Clone, Copy)]
pub struct Patterns(pub &'static str);

impl Heading {
    pub fn of(text: &str) -> Self {
        let text: String = text.chars().take(LONGEST).collect();
        // `attr.Price` says what it is, and must not be taken for anything else.
        if text.starts_with(ATTRIBUTE_PREFIX) {
            return Self { key: key(&text), bare: key(&text), words: Vec::new() };
        }
        let start = text.split(['(', '[']).next().unwrap_or_default();
        let bare =
            currency::named_in(start).fold(start.to_owned(), |rest, name| rest.replace(name, ""));
        let words = with_humps_apart(&text)
            .split(|letter: char| !letter.is_alphanumeric())
            .filter(|word| !word.is_empty() && currency::named_in(word).next().is_none())
            .map(fold::for_search)
            .collect();
        Self { key: key(&text), bare: key(&bare), words }
    }

    pub fn has_any(&self, words: &str) -> bool {
        self.words.iter().any(|word| is_among(word, words))
    }

    /// As `Variant Grams`.
    pub fn is_variants(&self) -> bool {
        self.words.first().is_some_and(|word| word == "variant")
    }

    pub fn words_but(&self, idle: &str) -> Vec<&str> {
        self.words.iter().map(String::as_str).filter(|word| !is_among(word, idle)).collect()
    }
}

impl Patterns {
    /// The columns that match, each with the place of its pattern, in that order.
    pub fn find(self, headings: &[Heading]) -> Vec<(usize, usize)> {
        let mut found: Vec<(usize, usize)> = Vec::new();
        for (place, pattern) in self.0.split('|').enumerate() {
            let (start, end) = match pattern.split_once('*') {
                Some((start, end)) => (key(start), Some(key(end))),
                None => (key(pattern), None),
            };
            let matches = |heading: &Heading| match (heading.key.strip_prefix(&start), &end) {
                (Some(rest), Some(end)) => rest.ends_with(end),
                (rest, None) => !start.is_empty() && (rest == Some("") || heading.bare == start),
                (None, Some(_)) => false,
            };
            for (column, heading) in headings.iter().enumerate() {
                if matches(heading) && found.iter().all(|&(met, _)| met != column) {
                    found.push((column, place));
                }
            }
        }
        found
    }

    pub fn has(self, heading: &Heading) -> bool {
        !self.find(std::slice::from_ref(heading)).is_empty()
    }

    pub fn columns(self, headings: &[Heading]) -> Vec<usize> {
        self.find(headings).into_iter().map(|(column, _)| column).collect()
    }
}

/// A heading in lower case, with only its letters and digits. A question mark stays: `In stock?` is no count.
pub fn key(heading: &str) -> String {
    fold::for_search(heading)
        .chars()
        .filter(|&letter| letter.is_alphanumeric() || matches!(letter, '?' | '#'))
        .collect()
}

/// `words` have white space between.
pub fn is_among(word: &str, words: &str) -> bool {
    words.split_whitespace().any(|known| known == word)
}

fn with_humps_apart(text: &str) -> String {
    let (mut apart, mut last) = (String::new(), ' ');
    for letter in text.chars() {
        if last.is_lowercase() && letter.is_uppercase() {
            apart.push(' ');
        }
        apart.push(letter);
        last = letter;
    }
    apart
}

/// What a column is called in a report: its heading, or else its place.
pub fn label(header: &Row, column: usize) -> String {
    let text = glimpse(header.text(column));
    if text.is_empty() { format!("#{}", column + 1) } else { text }
}
