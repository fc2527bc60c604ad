//! Splits text into what a search compares. The results are stored, so a change here needs a
//! migration that sets `products.terms` to null.

use std::borrow::Cow;

use formats::fold;
use sha2::{Digest, Sha256};
use unicode_normalization::char::is_combining_mark;

/// A stored term begins with a mark that says where it is from: the number or the name,
pub const IN_NAME: &str = "^";
/// the category, brand, barcode, tags or a short public attribute,
pub const IN_LABEL: &str = "*";
/// or the details or a long one.
pub const IN_DETAILS: &str = "";
/// The word of the name that says what the thing is: `lamp` in `Desk lamp, black`.
pub const HEAD: &str = "$";
/// The whole number or barcode, [`squeezed`].
pub const CODE: &str = "#";
/// The end of a run of digits in the number, so that its middle can be found.
pub const IN_NUMBER: &str = "~";

/// An attribute with more bytes counts as details.
pub const LONGEST_LABEL: usize = 200;
const LONGEST_TERM: usize = 40;
const LONGEST_CODE: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Digits,
    /// The digits after a decimal mark, or a part such as `3/4`, so that `5 l` is not found in `1.5 l`.
    Fraction,
    /// A character of a script that has no spaces.
    Unspaced,
    /// Such as `%`, or the `"` of a length.
    Sign,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The spaces and punctuation before it.
    pub gap: &'a str,
}

impl<'a> Token<'a> {
    pub fn term(self) -> Cow<'a, str> {
        match self.kind {
            Kind::Fraction if self.text.contains('/') => ratio_at(self.text)
                .map_or(String::new(), |(_, part)| part.to_string()[1..].to_owned())
                .into(),
            // Three digits may be thousands, whose zeros count.
            Kind::Fraction if self.text.len() == 3 => format!(".{}", self.text).into(),
            Kind::Fraction => format!(".{}", self.text.trim_end_matches('0')).into(),
            _ => self.text.into(),
        }
    }

    /// Whether it makes one word with `before`, as in `wi-fi`, `o'brien`, `u.s.b` and `1,400`.
    pub fn continues(self, before: Self) -> bool {
        match (before.kind, self.kind) {
            (Kind::Word, Kind::Word) => matches!(self.gap, "-" | "‐" | "'" | "`" | "." | "\u{ad}"),
            (Kind::Digits, Kind::Fraction) => self.text.len() == 3 && !self.text.contains('/'),
            _ => false,
        }
    }

    /// The `s` of `chef's`, and the `0` of `8.0`.
    pub fn adds_nothing(self) -> bool {
        (self.text == "s" && matches!(self.gap, "'" | "`"))
            || (self.kind == Kind::Fraction && matches!(self.text, "0" | "00"))
    }
}

/// Comparable, and with `1½` as `1 1/2`.
pub fn folded(text: &str) -> String {
    if text.is_ascii() {
        return fold::for_finding(text);
    }
    let apart = text
        .chars()
        .flat_map(|letter| "¼½¾⅛⅜⅝⅞".contains(letter).then_some(' ').into_iter().chain([letter]));
    fold::for_finding(&apart.collect::<String>()).replace('⁄', "/")
}

/// The length and the value of a part of an inch, such as `3/4`, at the start of `text`.
pub fn ratio_at(text: &str) -> Option<(usize, f64)> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let (above, rest) = text.split_at(digits(text));
    let rest = rest.strip_prefix('/')?;
    let (below, rest) = rest.split_at(digits(rest));
    let [top, bottom] =
        [above, below].map(|digits| digits.parse::<u8>().ok().filter(|_| !digits.starts_with('0')));
    let (top, bottom) = top
        .zip(bottom)
        .filter(|&(top, bottom)| top < bottom && top % 2 == 1 && bottom.is_power_of_two())?;
    let goes_on = matches!(rest.as_bytes(), [b'/' | b'.', b'0'..=b'9', ..]);
    (!goes_on).then_some((text.len() - rest.len(), f64::from(top) / f64::from(bottom)))
}

/// Stands for a whole category, brand or value of an attribute, so that the index can narrow a search to it.
pub fn of_choice(choice: &str) -> String {
    format!("={:.16x}", Sha256::digest(choice))
}

/// The letters and digits of [`folded`] text.
pub fn squeezed(text: &str) -> String {
    text.chars().filter(|letter| letter.is_alphanumeric()).take(LONGEST_CODE).collect()
}

/// Adds a term as a `tsvector` or a `tsquery` spells it.
pub fn push_quoted(text: &mut String, mark: &str, term: &str) {
    text.push('\'');
    text.push_str(mark);
    for letter in term.chars() {
        if matches!(letter, '\'' | '\\') {
            text.push(letter);
        }
        text.push(letter);
    }
    text.push('\'');
}

/// The tokens of [`folded`] text, in order.
pub fn split(text: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut rest, mut before) = (text, None::<Token>);
    std::iter::from_fn(move || {
        let token;
        (token, rest) = first_token(rest, before)?;
        before = Some(token);
        before
    })
}

fn first_token<'a>(text: &'a str, before: Option<Token>) -> Option<(Token<'a>, &'a str)> {
    let digits = before.filter(|before| matches!(before.kind, Kind::Digits | Kind::Fraction));
    if digits.is_some() {
        for (typed, sign) in [("''", "\""), ("\"", "\""), ("'", "'")] {
            if let Some(rest) = text.strip_prefix(typed) {
                return Some((Token { kind: Kind::Sign, text: sign, gap: "" }, rest));
            }
        }
    }
    let (start, letter, kind) =
        text.char_indices().find_map(|(at, letter)| Some((at, letter, kind_of(letter)?)))?;
    let (gap, whole, text) = (&text[..start], text, &text[start..]);
    // `.5` and `1/2` are both read as `0.5`, and `1-1/2` as `1.5`.
    let zero = Token { kind: Kind::Digits, text: "0", gap };
    let is_whole_part = |digits: Token| digits.kind == Kind::Digits && digits.text.len() <= 2;
    if let Some((length, _)) = ratio_at(text).filter(|_| !matches!(gap, "/" | "." | ",")) {
        let is_mixed = gap.trim_matches([' ', '-']).is_empty() && digits.is_some_and(is_whole_part);
        let fraction = Token { kind: Kind::Fraction, text: &text[..length], gap };
        return Some(if is_mixed { (fraction, &text[length..]) } else { (zero, text) });
    }
    if kind == Kind::Digits && (gap.ends_with(" .") || (gap == "." && before.is_none())) {
        return Some((Token { gap: &gap[..start - 1], ..zero }, &whole[start - 1..]));
    }
    let end = match kind {
        Kind::Word | Kind::Digits => text.find(|next| kind_of(next) != Some(kind)),
        _ => Some(letter.len_utf8()),
    };
    let (text, rest) = text.split_at(end.unwrap_or(text.len()));
    if letter == '×' {
        return Some((Token { kind: Kind::Word, text: "x", gap }, rest));
    }
    // Three or more runs, as in `10.442.07`, are a code.
    let is_mark = |gap: &str| matches!(gap, "." | ",");
    let goes_on = matches!(rest.as_bytes(), [b'.' | b',', b'0'..=b'9', ..]);
    let is_fraction = kind == Kind::Digits
        && is_mark(gap)
        && !goes_on
        && digits.is_some_and(|digits| !is_mark(digits.gap));
    let text = text.char_indices().nth(LONGEST_TERM).map_or(text, |(at, _)| &text[..at]);
    Some((Token { kind: if is_fraction { Kind::Fraction } else { kind }, text, gap }, rest))
}

fn kind_of(letter: char) -> Option<Kind> {
    match letter {
        'a'..='z' => Some(Kind::Word),
        '0'..='9' => Some(Kind::Digits),
        '.' | ',' | ':' | ';' | '!' | '?' | '(' | ')' | '[' | ']' | '/' | '-' | '*' | '|' => None,
        '\'' | '"' | '`' | '«' | '»' | '\u{ad}' | '\u{300}'..='\u{36f}' | '‐'..='―' => None,
        '、' | '。' | '・' | '〈'..='】' => None,
        _ if letter.is_whitespace() || letter.is_control() => None,
        // Thai and Lao, Khmer, then kana and the ideographs.
        '\u{e00}'..='\u{eff}'
        | '\u{1780}'..='\u{17ff}'
        | '々'
        | '\u{3040}'..='\u{9fff}'
        | '\u{20000}'.. => Some(Kind::Unspaced),
        _ if letter.is_alphanumeric() || is_combining_mark(letter) => Some(Kind::Word),
        _ => Some(Kind::Sign),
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
        for (text, terms) in [
            (
                "Crème-BRÛLÉE, Łódź AB00417: 100% 茶碗 Лампа",
                "creme brulee lodz ab 00417 100 % 茶 碗 лампа",
            ),
            ("12″ “quoted” 6' chef’s", "12 \" quoted 6 ' chef"),
            ("1,50l 8.0 mm 4×40 10.442.07 1,400", "1 .5 l 8 mm 4 x 40 10 442 07 1 .400"),
            (
                ".8mm, 1/2 in, 1-1/2\", 1½ or ¾, 26/6 1/2/3",
                "0 .8 mm 0 .5 in 1 .5 \" 1 .5 or 0 .75 26 6 1 2 3",
            ),
        ] {
            let text = folded(text);
            let found = split(&text).filter(|token| !token.adds_nothing()).map(Token::term);
            assert_eq!(Vec::from_iter(found).join(" "), terms);
        }
    }
}
