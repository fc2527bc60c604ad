//! Cleans up text as people really type and paste it.

use locale::{plural, t, translate};

use crate::Invalid;

/// Declares a string that only its own `from_str` can make.
macro_rules! checked_text {
    ($(#[$doc:meta])* $name:ident, $parse:expr) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct $name(String);

        impl $name {
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::Invalid;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                let parse: fn(&str) -> Result<String, Self::Err> = $parse;
                parse(text).map(Self)
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.write_str(&self.0)
            }
        }
    };
}
pub(crate) use checked_text;

checked_text!(
    /// What someone is searching for: up to 200 characters, and possibly none.
    SearchText,
    |text| line(text, 200)
);

/// Characters that take no room, and come along unseen when text is copied.
pub fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
        || reorders(letter)
}

/// Characters that make text read in another order than it is stored.
fn reorders(letter: char) -> bool {
    matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Letters that are drawn as nothing, and marks that only change the letter before them.
fn is_filler(letter: char) -> bool {
    matches!(letter,
        '\u{2800}' | '\u{3164}' | '\u{ffa0}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}' | '\u{34f}' | '\u{61c}'
        | '\u{180b}'..='\u{180f}' | '\u{2061}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{fff9}'..='\u{fffc}'
        | '\u{1d159}' | '\u{1d173}'..='\u{1d17a}' | '\u{e0000}'..='\u{e0fff}'
    )
}

/// Without white space or invisible characters at either end. What would show as nothing is nothing.
pub fn trim(text: &str) -> &str {
    let is_blank = |letter: char| letter.is_whitespace() || is_invisible(letter);
    let text = text.trim_matches(is_blank);
    if text.chars().all(|letter| is_blank(letter) || is_filler(letter)) { "" } else { text }
}

/// One trimmed line. Each run of white space, line breaks included, becomes one space.
pub fn line(text: &str, longest: usize) -> Result<String, Invalid> {
    let line = trim(text).replace(reorders, "").split_whitespace().collect::<Vec<_>>().join(" ");
    check(&line, longest, char::is_control)?;
    Ok(line)
}

/// Trimmed text of any number of lines, which end in LF alone. The first of several keeps its indent.
pub fn paragraphs(typed: &str, longest: usize) -> Result<String, Invalid> {
    let mut text = with_plain_line_ends(typed);
    if text.contains('\n') {
        let lead = typed
            .split(|letter: char| !letter.is_whitespace() && !is_invisible(letter))
            .next()
            .unwrap_or_default();
        text.insert_str(
            0,
            &lead.rsplit(['\n', '\r']).next().unwrap_or_default().replace(is_invisible, ""),
        );
    }
    check(&text, longest, |letter| letter.is_control() && !letter.is_whitespace())?;
    Ok(text)
}

/// As [`paragraphs`], for text that comes from other systems and their stray control characters.
/// Only NUL, which Postgres cannot store, is refused.
pub fn document(text: &str, longest: usize) -> Result<String, Invalid> {
    let text = with_plain_line_ends(text);
    check(&text, longest, |letter| letter == '\0')?;
    Ok(text)
}

fn with_plain_line_ends(text: &str) -> String {
    trim(text).replace("\r\n", "\n").replace('\r', "\n")
}

/// The start of a text, on one line.
pub fn glimpse(text: &str) -> String {
    let mut letters =
        text.trim().chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let start: String = letters.by_ref().take(80).collect();
    if letters.next().is_some() { start + "…" } else { start }
}

/// An upload's name without folders, or characters that could hide its ending. Of a long one, the end is kept.
pub fn file_name(given: &str) -> String {
    const LONGEST: usize = 150;
    let last = given.rsplit(['/', '\\']).next().unwrap_or_default();
    let letters = Vec::from_iter(
        last.chars().filter(|&letter| !letter.is_control() && !is_invisible(letter)),
    );
    let name = String::from_iter(&letters[letters.len().saturating_sub(LONGEST)..]);
    Some(name.trim()).filter(|name| !name.is_empty()).unwrap_or("file").to_owned()
}

/// `None` for a blank.
pub fn optional<T: std::str::FromStr>(text: &str) -> Result<Option<T>, T::Err> {
    Some(text).filter(|text| !trim(text).is_empty()).map(str::parse).transpose()
}

/// `otherwise` is from `mark!`, so that an import does not look it up for each row.
pub fn required(text: String, otherwise: &str) -> Result<String, Invalid> {
    if text.is_empty() { Err(Invalid::new(translate(otherwise))) } else { Ok(text) }
}

pub fn check(text: &str, longest: usize, is_forbidden: fn(char) -> bool) -> Result<(), Invalid> {
    let length = text.chars().count();
    if length > longest {
        return Err(Invalid::new(plural!(
            length,
            "This is {count} character long; the most is {longest}.",
            "This is {count} characters long; the most is {longest}."
        )));
    }
    match text.chars().find(|&letter| is_forbidden(letter)) {
        Some(letter) => Err(Invalid::new(t!(
            "This holds an invisible character ({code}). Take it out, or type the text again.",
            code = format!("U+{:04X}", u32::from(letter))
        ))),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn pasted_text_equals_typed_text() {
        assert_eq!(line("\u{feff} Brass\u{a0}\tlantern\r\n", 50).unwrap(), "Brass lantern");
        assert_eq!(paragraphs("one\r\ntwo\rthree\n", 50).unwrap(), "one\ntwo\nthree");
    }

    #[test]
    fn the_first_of_several_lines_keeps_its_indent() {
        assert_eq!(paragraphs(" \r\n\u{feff}  \tone\n  \ttwo \n", 50).unwrap(), "  \tone\n  \ttwo");
        assert_eq!(paragraphs("  one \n", 50).unwrap(), "one");
    }

    #[test]
    fn what_shows_as_nothing_is_blank_and_is_kept_beside_what_shows() {
        for blank in
            ["\u{2800}", "\u{3164}", " \u{115f}\u{1160}\n\u{ffa0}", "\u{fe0f}\u{200d}", "\u{e0020}"]
        {
            assert_eq!((&*paragraphs(blank, 50).unwrap(), &*line(blank, 50).unwrap()), ("", ""));
        }
        for shown in ["❤\u{fe0f}", "⠓\u{2800}⠊"] {
            assert_eq!(paragraphs(shown, 50).unwrap(), shown);
        }
    }

    #[test]
    fn a_nul_is_named() {
        assert!(paragraphs("a\0b", 50).unwrap_err().to_string().contains("U+0000"));
    }

    #[test]
    fn length_counts_characters_and_not_bytes() {
        assert!(line(&"🪄".repeat(5), 5).is_ok());
        assert!(line(&"🪄".repeat(6), 5).is_err());
    }

    proptest! {
        #![proptest_config(crate::property_test())]

        #[test]
        fn cleaning_twice_changes_nothing(text in "[a é\t\r\n\u{200b}\u{202e}\u{a0}]{0,12}") {
            for clean in [line, paragraphs] {
                let once = clean(&text, 50).unwrap();
                prop_assert_eq!(clean(&once, 50).unwrap(), once);
            }
        }
    }
}
