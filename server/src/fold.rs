//! Makes text comparable, the same way whatever the database's locale.

use caseless::Caseless;
use model::SearchText;
use unicode_normalization::UnicodeNormalization;

/// Without case, and with accents composed one way.
pub fn case(text: &str) -> String {
    text.nfd().default_case_fold().nfc().collect()
}

/// Without case or Latin, Greek and Cyrillic accents.
pub fn for_search(text: &str) -> String {
    text.nfkd()
        .default_case_fold()
        .filter(|letter| !('\u{300}'..='\u{36f}').contains(letter))
        .nfc()
        .collect()
}

/// A LIKE pattern for each word, in which `%`, `_` and `\` stand for themselves.
pub fn patterns(search: &SearchText) -> Vec<String> {
    let escaped =
        for_search(search.as_str()).replace('\\', r"\\").replace('%', r"\%").replace('_', r"\_");
    escaped.split_whitespace().map(|word| format!("%{word}%")).collect()
}
