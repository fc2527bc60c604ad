//! What someone has searched for, as patterns in which no sign has a meaning.

use std::{collections::HashMap, sync::LazyLock};

use formats::fold;
use model::SearchText;
use unicode_normalization::is_nfkc;

/// Postgres keeps only so many expressions compiled.
const MOST_TERMS: usize = 16;
const COMMAS: [char; 3] = [',', ';', '、'];
const OTHER_QUOTES: [char; 4] = ['«', '»', '「', '」'];

/// The letters that fold to each one letter, or as `ß` does to two.
static FORMS: LazyLock<HashMap<String, String>> = LazyLock::new(|| {
    let mut forms = HashMap::<_, String>::new();
    let cased = ('A'..='\u{58f}').chain('\u{10a0}'..='\u{10ff}').chain('\u{1c90}'..='\u{203f}');
    for letter in cased.map(String::from).filter(|letter| is_nfkc(letter)) {
        let folded = fold::for_finding(&letter);
        if folded != letter {
            forms.entry(folded).or_default().push_str(&letter);
        }
    }
    forms.entry("\"".to_owned()).or_default().extend(OTHER_QUOTES);
    forms
});

/// As [`like`], for a name in a column of [`fold::for_finding`] text. Its parts may come in any order, as in
/// `Smith, Anne-Marie`.
pub fn like_folded(search: &SearchText) -> Vec<String> {
    like(&name_parts(search))
}

/// What the index of `name_pieces` has for every name that fits [`like_folded`].
pub fn name_pieces(search: &SearchText) -> Vec<String> {
    let pieces = |word: &str| {
        let letters = Vec::from_iter(word.chars());
        Vec::from_iter(letters.windows(letters.len().min(3)).map(String::from_iter))
    };
    name_parts(search).split_whitespace().flat_map(pieces).collect()
}

fn name_parts(search: &SearchText) -> String {
    let folded = fold::for_finding(search.as_str());
    let parts = folded
        .replace(|letter| COMMAS.contains(&letter) || matches!(letter, '"' | '-' | '‐'..='―'), " ");
    if parts.trim().is_empty() { folded } else { parts }
}

/// A LIKE pattern for each word, in which `%`, `_` and `\` stand for themselves.
pub fn like(search: &str) -> Vec<String> {
    let escaped = search.replace('\\', r"\\").replace('%', r"\%").replace('_', r"\_");
    escaped.split_whitespace().map(|word| format!("%{word}%")).collect()
}

/// A Postgres regular expression for each word or quoted phrase, for text that is in NFKC but not folded. It lists
/// whatever folds to each letter, and so needs nothing stored and nothing of the locale.
pub fn regexes(search: &SearchText) -> Vec<String> {
    let folded = fold::for_finding(search.as_str()).replace(OTHER_QUOTES, "\"");
    let expression =
        |term: &str| term.split_whitespace().map(any_spelling).collect::<Vec<_>>().join(r"\s+");
    terms(&folded).into_iter().take(MOST_TERMS).map(expression).collect()
}

/// A quote that opens no word, or is never closed, is a sign like any other, as in `12"`.
fn terms(mut rest: &str) -> Vec<&str> {
    let mut terms = Vec::new();
    while let Some(word) = rest.split_whitespace().next() {
        rest = rest.trim_start();
        let phrase = rest.strip_prefix('"').and_then(|inside| inside.split_once('"'));
        let (term, after) = match phrase.filter(|(phrase, _)| !phrase.trim().is_empty()) {
            Some((phrase, after)) => (phrase, after.trim_start_matches(COMMAS)),
            None => (
                Some(word.trim_matches(COMMAS)).filter(|bare| !bare.is_empty()).unwrap_or(word),
                &rest[word.len()..],
            ),
        };
        terms.push(term);
        rest = after;
    }
    terms
}

fn any_spelling(word: &str) -> String {
    const ACCENTS: &str = "[\u{300}-\u{36f}]*";
    let one = |letter: char| {
        let others = FORMS.get(&letter.to_string()).map_or("", String::as_str);
        format!(r"[\U{:08x}{others}]{ACCENTS}", u32::from(letter))
    };
    let (mut letters, mut expression) = (word.chars().peekable(), String::new());
    while let Some(letter) = letters.next() {
        let ligatures =
            letters.peek().and_then(|&next| Some((next, FORMS.get(&format!("{letter}{next}"))?)));
        expression += &match ligatures {
            Some((next, ligatures)) => {
                letters.next();
                format!("(?:{}{}|[{ligatures}]{ACCENTS})", one(letter), one(next))
            }
            None => one(letter),
        };
    }
    expression
}
