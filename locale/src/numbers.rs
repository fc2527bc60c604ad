//! Numbers and prices as the language writes them. Each takes plain digits with a point, so that money stays exact.

use std::fmt;

use crate::{Count, current::convention, template::fill_plainly};

/// The signs that a reader of English knows.
const ENGLISH_SIGNS: [(&str, &str); 5] =
    [("USD", "$"), ("EUR", "€"), ("GBP", "£"), ("JPY", "¥"), ("INR", "₹")];

/// A whole number that is written with its thousands apart.
#[derive(Clone, Copy)]
pub struct Number(i64);

pub fn number(whole: impl TryInto<i64>) -> Number {
    Number(whole.try_into().unwrap_or(i64::MAX))
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&decimal(&self.0.to_string()))
    }
}

impl Count for Number {
    fn count(&self) -> u64 {
        self.0.unsigned_abs()
    }
}

/// `1234.50` as `1,234.50` or `1.234,50`.
pub fn decimal(plain: &str) -> String {
    let (whole, fraction) = plain.split_at(plain.find('.').unwrap_or(plain.len()));
    let digits = whole.trim_start_matches('-');
    // Spanish writes 1234, but 12.345.
    let is_grouped = digits.len() > 4 || convention("groups_four_digits") != Some("no");
    let mut written = whole[..whole.len() - digits.len()].to_owned();
    for (place, digit) in digits.chars().enumerate() {
        if is_grouped && place > 0 && (digits.len() - place).is_multiple_of(3) {
            written.push_str(convention("group").unwrap_or(","));
        }
        written.push(digit);
    }
    written + &with_decimal_mark(fraction)
}

/// `1234.50` as `1234,50`, for a field that is to be edited.
pub fn with_decimal_mark(plain: &str) -> String {
    plain.replace('.', convention("decimal").unwrap_or("."))
}

/// `12.5` as `12.5%` or `12,5 %`.
pub fn percent(plain: impl fmt::Display) -> String {
    let pattern = convention("percent").unwrap_or("{amount}%");
    fill_plainly(pattern, &[("amount", &with_decimal_mark(&plain.to_string()))])
}

/// `1234.50` in `EUR` as `€1,234.50` or `1.234,50 €`.
pub fn money(plain: &str, currency: &str) -> String {
    let amount = decimal(plain);
    let Some(usual) = convention("money") else {
        return match ENGLISH_SIGNS.iter().find(|(code, _)| *code == currency) {
            Some((_, sign)) => format!("{sign}{amount}"),
            None => format!("{currency}\u{a0}{amount}"),
        };
    };
    let pattern = convention(currency).unwrap_or(usual);
    fill_plainly(pattern, &[("amount", &amount), ("code", &currency)])
}

/// What the language writes for a currency, if not its code.
pub fn currency_sign(currency: &str) -> Option<&'static str> {
    let is_padding =
        |letter: char| letter.is_whitespace() || matches!(letter, '\u{200e}' | '\u{200f}');
    let sides = convention(currency)?.split("{amount}");
    sides.map(|side| side.trim_matches(is_padding)).find(|side| !side.is_empty())
}
