//! Makes text comparable, the same way whatever the database's locale.

use std::iter::once;

use caseless::Caseless;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// Letters whose accent Unicode does not take apart, and the quotes that word processors write.
const PLAINER: [(&str, &str); 10] = [
    ("ø", "o"),
    ("ł", "l"),
    ("đð", "d"),
    ("ħ", "h"),
    ("ı", "i"),
    ("æ", "ae"),
    ("œ", "oe"),
    ("þ", "th"),
    ("‘’′ʼʻ‛", "'"),
    ("“”„", "\""),
];

/// With each accent joined to its letter, as a keyboard types it. Text with no loose accent is left alone, because
/// composing also replaces the old forms of some Chinese characters.
pub fn composed(text: String) -> String {
    let is_loose = |letter| is_nfc_quick(once(letter)) == IsNormalized::Maybe;
    if text.chars().any(is_loose) { text.nfc().collect() } else { text }
}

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

/// As [`for_search`], with plain letters and one kind of quote too. Products, people, rooms and messages are all found
/// by it. Its results are stored, so a change here needs a migration.
pub fn for_finding(text: &str) -> String {
    let text = for_search(text);
    if text.is_ascii() {
        return text;
    }
    PLAINER
        .iter()
        .fold(text, |text, (letters, plain)| text.replace(|letter| letters.contains(letter), plain))
}
