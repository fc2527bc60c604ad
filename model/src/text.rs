//! Cleans up text as people really type and paste it.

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

/// Without white space or invisible characters at either end.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|letter: char| letter.is_whitespace() || is_invisible(letter))
}

/// One trimmed line. Each run of white space, line breaks included, becomes one space.
pub fn line(text: &str, longest: usize) -> Result<String, Invalid> {
    let line = trim(text).replace(reorders, "").split_whitespace().collect::<Vec<_>>().join(" ");
    check(&line, longest, char::is_control)?;
    Ok(line)
}

/// Trimmed text of any number of lines, which end in LF alone.
pub fn paragraphs(text: &str, longest: usize) -> Result<String, Invalid> {
    let text = with_plain_line_ends(text);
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

/// `None` for a blank.
pub fn optional<T: std::str::FromStr>(text: &str) -> Result<Option<T>, T::Err> {
    Some(text).filter(|text| !trim(text).is_empty()).map(str::parse).transpose()
}

pub fn required(text: String, otherwise: &str) -> Result<String, Invalid> {
    if text.is_empty() { Err(Invalid::new(otherwise)) } else { Ok(text) }
}

pub fn check(text: &str, longest: usize, is_forbidden: fn(char) -> bool) -> Result<(), Invalid> {
    let length = text.chars().count();
    if length > longest {
        return Err(Invalid::new(format!(
            "This is {length} characters long; the most is {longest}."
        )));
    }
    match text.chars().find(|&letter| is_forbidden(letter)) {
        Some(letter) => Err(Invalid::new(format!(
            "This holds an invisible character (U+{:04X}). Take it out, or type the text again.",
            u32::from(letter)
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
