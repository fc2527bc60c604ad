//! Makes text comparable, the same way whatever the database's locale.

use std::{collections::HashMap, sync::LazyLock};

use caseless::Caseless;
use model::SearchText;
use unicode_normalization::UnicodeNormalization;

/// Without case, and with accents composed one way.
pub fn case(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    text.nfd().default_case_fold().nfc().collect()
}

/// Without case or Latin, Greek and Cyrillic accents.
pub fn for_search(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    text.nfkd()
        .default_case_fold()
        .filter(|letter| !('\u{300}'..='\u{36f}').contains(letter))
        .nfc()
        .collect()
}

/// As [`exact_patterns`], for a column that holds [`for_search`] text.
pub fn patterns(search: &SearchText) -> Vec<String> {
    exact_patterns(&for_search(search.as_str()))
}

/// A LIKE pattern for each word, in which `%`, `_` and `\` stand for themselves.
pub fn exact_patterns(search: &str) -> Vec<String> {
    let escaped = search.replace('\\', r"\\").replace('%', r"\%").replace('_', r"\_");
    escaped.split_whitespace().map(|word| format!("%{word}%")).collect()
}

/// A Postgres regular expression for each word, for a column that is not folded. It lists each
/// letter's cases and accents, and so needs nothing of the locale.
pub fn regexes(search: &SearchText) -> Vec<String> {
    static FORMS: LazyLock<HashMap<String, String>> = LazyLock::new(|| {
        let mut forms = HashMap::<_, String>::new();
        for letter in
            ('A'..='\u{58f}').chain('\u{1e00}'..='\u{1fff}').filter(|letter| letter.is_alphabetic())
        {
            forms.entry(for_search(&letter.to_string())).or_default().push(letter);
        }
        forms
    });
    let class = |letter: char| match FORMS.get(&for_search(&letter.to_string())) {
        Some(forms) => format!("[{forms}][\u{300}-\u{36f}]*"),
        None => format!(r"\U{:08x}", u32::from(letter)),
    };
    search
        .as_str()
        .split_whitespace()
        .take(MOST_WORDS)
        .map(|word| word.nfc().map(class).collect())
        .collect()
}

/// Postgres keeps only so many expressions compiled.
const MOST_WORDS: usize = 16;
