//! Makes text comparable, the same way whatever the database's locale.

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
