//! Makes text comparable, the same way whatever the database's locale.

use caseless::Caseless;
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
