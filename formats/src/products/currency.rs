//! Notices prices that are not in the catalogue's currency.

use model::catalogue::Currency;

/// Many codes are also words, as `all` and `top` are, so the others count only in capitals.
const IN_ANY_CASE: [&str; 17] = [
    "eur", "usd", "gbp", "chf", "jpy", "sek", "nok", "dkk", "pln", "cad", "aud", "inr", "cents",
    "pence", "kr", "zł", "kč",
];

/// The currencies that a heading or a cell's format names, by sign, code or word.
pub fn named_in(text: &str) -> impl Iterator<Item = &str> {
    let signs = text.matches(|letter| matches!(letter, '$' | '£' | '¥' | '\u{20a0}'..='\u{20c0}'));
    let words = text.split(|letter: char| !letter.is_alphabetic()).filter(|word| {
        let is_code =
            word.bytes().all(|byte| byte.is_ascii_uppercase()) && crate::currency(word).is_ok();
        is_code || IN_ANY_CASE.contains(&&*word.to_lowercase())
    });
    signs.chain(words)
}

/// One of those that is not `own`.
pub fn foreign_in<'a>(text: &'a str, own: &Currency) -> Option<&'a str> {
    named_in(text).find(|name| {
        !name.eq_ignore_ascii_case(&own.code)
            && !own.symbol.to_lowercase().contains(&name.to_lowercase())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_another_currency_is_foreign() {
        let cases = [
            ("USD", "Price (EUR/pc)", Some("EUR")),
            ("USD", "Preis [€/Stk]", Some("€")),
            ("USD", "£ Price", Some("£")),
            ("USD", "price_eur", Some("eur")),
            ("USD", "Price, $ CAD", Some("CAD")),
            ("USD", "Price (US$), all in", None),
            ("SEK", "Pris (kr)", None),
            ("PLN", "Cena w zł", None),
            ("EUR", "Price ($)", Some("$")),
        ];
        for (own, text, foreign) in cases {
            assert_eq!(foreign_in(text, &crate::currency(own).unwrap()), foreign, "{text}");
        }
    }
}
