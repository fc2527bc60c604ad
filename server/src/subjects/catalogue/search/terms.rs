//! Splits text into what a search compares. The results are stored, so a change here needs a
//! migration that sets `products.terms` to null.

pub use formats::fold::for_finding as folded;
use sha2::{Digest, Sha256};
use unicode_normalization::char::is_combining_mark;

/// Marks a term from a product's number, name, category or brand.
pub const IN_TITLE: char = '^';
/// Marks the end of a run of digits in a product's number, so that its middle can be found.
pub const IN_NUMBER: char = '~';
const LONGEST_TERM: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Word,
    Digits,
    /// A sign such as `%`, or a character of a script that has no spaces.
    Single,
}

/// Stands for a whole category, so that the index can narrow a search to it.
pub fn of_category(category: &str) -> String {
    format!("={:.16x}", Sha256::digest(category))
}

/// The terms of [`folded`] text, in order.
pub fn split(text: &str) -> impl Iterator<Item = (Kind, &str)> {
    let mut letters = text.char_indices().map(|(at, letter)| (at, kind(letter))).peekable();
    std::iter::from_fn(move || {
        let (start, kind) = letters.find_map(|(at, kind)| Some((at, kind?)))?;
        while letters.next_if(|&(_, next)| kind != Kind::Single && next == Some(kind)).is_some() {}
        let term = &text[start..letters.peek().map_or(text.len(), |&(at, _)| at)];
        Some((
            kind,
            &term[..term.char_indices().nth(LONGEST_TERM).map_or(term.len(), |(at, _)| at)],
        ))
    })
}

fn kind(letter: char) -> Option<Kind> {
    match letter {
        'a'..='z' => Some(Kind::Word),
        '0'..='9' => Some(Kind::Digits),
        '.'
        | ','
        | ':'
        | ';'
        | '!'
        | '?'
        | '('
        | ')'
        | '['
        | ']'
        | '/'
        | '-'
        | '‐'..='―'
        | '、'
        | '。' => None,
        _ if letter.is_whitespace() || letter.is_control() => None,
        // Thai and Lao, Khmer, then kana and the ideographs.
        '\u{e00}'..='\u{eff}'
        | '\u{1780}'..='\u{17ff}'
        | '\u{3040}'..='\u{9fff}'
        | '\u{20000}'.. => Some(Kind::Single),
        _ if letter.is_alphanumeric() || is_combining_mark(letter) => Some(Kind::Word),
        _ => Some(Kind::Single),
    }
}

/// Gives each other letter an ASCII one, so that alike words have alike trigrams in any locale.
pub fn in_ascii(word: &str) -> String {
    let stand_in = |letter: char| char::from(b'a' + (u32::from(letter) % 26) as u8);
    word.chars().map(|letter| if letter.is_ascii() { letter } else { stand_in(letter) }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_splits_into_words_digits_and_signs() {
        let text = folded("Crème-BRÛLÉE, Łódź AB00417: 100% 12″ 茶碗 Лампа");
        let terms: Vec<_> = split(&text).map(|(_, term)| term).collect();
        assert_eq!(
            terms,
            [
                "creme",
                "brulee",
                "lodz",
                "ab",
                "00417",
                "100",
                "%",
                "12",
                "'",
                "'",
                "茶",
                "碗",
                "лампа"
            ]
        );
    }
}
