//! What someone has searched for, as patterns in which no sign has a meaning.

use std::{collections::HashMap, sync::LazyLock};

use formats::fold::for_search;
use model::SearchText;
use unicode_normalization::UnicodeNormalization;

/// Postgres keeps only so many expressions compiled.
const MOST_WORDS: usize = 16;

/// As [`like`], for a column that holds [`for_search`] text.
pub fn like_folded(search: &SearchText) -> Vec<String> {
    like(&for_search(search.as_str()))
}

/// A LIKE pattern for each word, in which `%`, `_` and `\` stand for themselves.
pub fn like(search: &str) -> Vec<String> {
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
