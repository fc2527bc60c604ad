//! Text as whole words, folded for comparing.

use unicode_normalization::char::is_combining_mark;

use crate::fold;

/// Its words, in order. In scripts that have no spaces, each character is one.
pub fn of(text: &str) -> Vec<String> {
    let folded = fold::for_finding(&text.replace(model::is_invisible, ""));
    let (mut words, mut is_inside) = (Vec::<String>::new(), false);
    for letter in folded.chars() {
        let stands_alone = is_unspaced(letter);
        let is_part = letter.is_alphanumeric() || (is_inside && is_combining_mark(letter));
        match words.last_mut() {
            Some(word) if is_part && is_inside && !stands_alone => word.push(letter),
            _ if is_part => words.push(letter.into()),
            _ => {}
        }
        is_inside = is_part && !stands_alone;
    }
    words
}

/// Whether `phrase` stands in `text`, word for word.
pub fn contain(text: &[String], phrase: &[String]) -> bool {
    !phrase.is_empty() && text.windows(phrase.len()).any(|run| run == phrase)
}

/// Thai, kana and Chinese characters.
fn is_unspaced(letter: char) -> bool {
    matches!(letter, '\u{e00}'..='\u{eff}' | '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}' | '\u{20000}'..='\u{323af}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_is_found_however_it_is_typed_and_never_inside_another() {
        for (text, phrase, is_there) in [
            ("What a SCAM!", "scam", true),
            ("ｓｃａｍ", "scam", true),
            ("sc\u{200b}am", "scam", true),
            ("a scam's victim", "scam", true),
            ("Scheiße", "scheisse", true),
            ("Garlic scampi", "scam", false),
            ("éscam", "scam", false),
            ("a rip-off", "rip off", true),
            ("rip it off", "rip off", false),
            ("这是骗子吧", "骗子", true),
            ("नमस्ते", "नमस", false),
            ("anything", "!!!", false),
        ] {
            assert_eq!(contain(&of(text), &of(phrase)), is_there, "{phrase} in {text}");
        }
    }
}
