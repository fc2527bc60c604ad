use std::fmt;

use locale::{plural, t};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::{Currency, digits};
use crate::{Invalid, text};

const MOST_WHOLE_DIGITS: usize = 12;

/// An exact amount that is not negative, with its currency's number of decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[schema(value_type = String, example = "19.99")]
pub struct Price(Decimal);

impl Price {
    /// Reads a price as people write it: `12.50`, `12,50`, `$1,234.50`, `1 234,50 €`. Blank is no price.
    /// No text has one value in one language and another in the next.
    pub fn parse(typed: &str, currency: &Currency) -> Result<Option<Self>, Invalid> {
        let typed = digits::narrow(&text::line(typed, 64)?);
        if typed.is_empty() {
            return Ok(None);
        }
        let (whole, fraction) = split(without_currency(&typed, currency), currency)?;
        let fraction = fraction.trim_end_matches('0');
        let decimals = currency.decimals as usize;
        if fraction.len() > decimals {
            return Err(Invalid::new(plural!(
                decimals,
                "A price in {currency} has {count} decimal at most.",
                "A price in {currency} has {count} decimals at most.",
                currency = currency.code
            )));
        }
        let units = format!("{whole}{fraction:0<decimals$}").parse().ok();
        let units = units.filter(|_| whole.trim_start_matches('0').len() <= MOST_WHOLE_DIGITS);
        let units =
            units.ok_or_else(|| Invalid::new(t!("A price must be under 1,000,000,000,000.")))?;
        Ok(Some(Self(Decimal::new(units, currency.decimals))))
    }

    /// From the database, which holds only what [`Self::parse`] made.
    pub fn stored(mut amount: Decimal, currency: &Currency) -> Self {
        amount.rescale(currency.decimals);
        Self(amount)
    }

    pub fn amount(self) -> Decimal {
        self.0
    }

    /// As a customer reads it: `$1,234.50` or `1.234,50 $`, or `CHF 1,234.50` where no sign is widely known.
    pub fn label(self, currency_code: &str) -> String {
        locale::money(&self.to_string(), currency_code)
    }

    /// For a form's field: `1234.50` or `1234,50`.
    pub fn as_typed(self) -> String {
        as_typed(&self.to_string())
    }
}

/// What a customer is asked to pay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AskingPrice {
    pub now: Option<Price>,
    /// The regular price, if a sale has lowered it.
    pub before: Option<Price>,
}

impl AskingPrice {
    pub fn of(price: Option<Price>, sale_price: Option<Price>) -> Self {
        match sale_price.filter(|sale| price.is_none_or(|price| sale.0 < price.0)) {
            Some(sale) => Self { now: Some(sale), before: price },
            None => Self { now: price, before: None },
        }
    }
}

impl fmt::Display for Price {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// Three decimals keep their point, because `1,800` would be refused as unclear.
fn as_typed(plain: &str) -> String {
    match plain.split_once('.') {
        Some((_, fraction)) if fraction.len() == 3 => plain.to_owned(),
        _ => locale::with_decimal_mark(plain),
    }
}

/// Only the catalogue's own currency is dropped: `€5` in a dollar catalogue is not five dollars.
fn without_currency<'a>(typed: &'a str, currency: &Currency) -> &'a str {
    let typed = without_local_sign(typed, &currency.code).unwrap_or(typed);
    let names = [&currency.code, &currency.code.to_ascii_lowercase(), &currency.symbol];
    let amount = names.iter().fold(typed, |rest, name| {
        rest.strip_prefix(&**name).or_else(|| rest.strip_suffix(&**name)).unwrap_or(rest).trim()
    });
    // `12,-` is a whole price in much of Europe.
    amount.strip_suffix(",-").or_else(|| amount.strip_suffix(".-")).unwrap_or(amount)
}

/// Drops what the current language writes for the currency, such as `US$` or `$US`.
fn without_local_sign<'a>(typed: &'a str, currency_code: &str) -> Option<&'a str> {
    let sign =
        digits::narrow(locale::currency_sign(currency_code)?).replace(char::is_whitespace, " ");
    // In `Cg.5`, the point could be the sign's or the amount's.
    let is_clear = |rest: &&str| {
        rest.starts_with(|next: char| {
            next == ' ' || (next.is_ascii_digit() && !sign.ends_with('.'))
        })
    };
    let after_sign = typed.strip_prefix(sign.as_str()).filter(is_clear);
    after_sign.or_else(|| typed.strip_suffix(sign.as_str())).map(str::trim)
}

/// The digits before and after the decimal mark.
fn split<'a>(amount: &'a str, currency: &Currency) -> Result<(String, &'a str), Invalid> {
    if amount.starts_with('-') {
        return Err(Invalid::new(t!("A price cannot be negative.")));
    }
    let as_decimal = amount.rfind(['.', ',']).and_then(|at| {
        let (whole, mark, fraction) = (&amount[..at], &amount[at..=at], &amount[at + 1..]);
        let is_fraction =
            fraction.bytes().all(|byte| byte.is_ascii_digit()) && !whole.contains(mark);
        let whole = if whole.is_empty() && !fraction.is_empty() {
            Some("0".to_owned())
        } else {
            digits::ungroup(whole)
        };
        Some((whole.filter(|_| is_fraction)?, fraction))
    });
    match (digits::ungroup(amount), as_decimal) {
        (Some(whole), None) => Ok((whole, "")),
        (None, Some(decimal)) => Ok(decimal),
        // `1,800` reads both ways, unless the currency leaves room for only one.
        (Some(whole), Some(_)) if currency.decimals == 0 => Ok((whole, "")),
        (Some(_), Some(decimal)) if currency.decimals == 3 && amount.contains('.') => Ok(decimal),
        (Some(grouped), Some((whole, fraction))) => {
            let fraction =
                fraction.strip_suffix('0').filter(|_| currency.decimals < 3).unwrap_or(fraction);
            Err(Invalid::new(t!(
                "“{amount}” could mean {grouped} or {decimal}. Write the one that you mean that way.",
                decimal = as_typed(&format!("{whole}.{fraction}"))
            )))
        }
        (None, None) => Err(Invalid::new(t!(
            "Enter an amount in {currency}, such as 1250 or 12.50.",
            currency = currency.code
        ))),
    }
}

#[cfg(test)]
mod tests {
    use locale::{Language, Locale};
    use proptest::prelude::*;

    use super::*;

    fn currency(code: &str, symbol: &str, decimals: u32) -> Currency {
        Currency { code: code.into(), symbol: symbol.into(), decimals }
    }

    fn speaking<T>(language: &str, work: impl FnOnce() -> T) -> T {
        Locale::of(language.parse().unwrap()).run(work)
    }

    fn dollars(typed: &str) -> Result<String, String> {
        let price =
            Price::parse(typed, &currency("USD", "$", 2)).map_err(|invalid| invalid.to_string())?;
        Ok(price.unwrap().to_string())
    }

    #[test]
    fn a_price_is_read_as_people_write_it() {
        let cases = [
            ("12.5", "12.50"),
            ("12,50", "12.50"),
            ("12", "12.00"),
            ("12,-", "12.00"),
            (".5", "0.50"),
            ("0", "0.00"),
            ("0.500", "0.50"),
            ("18.0000", "18.00"),
            ("1.234,50", "1234.50"),
            ("$1,234.50", "1234.50"),
            ("1\u{202f}234,50 USD", "1234.50"),
            ("1'234.50", "1234.50"),
            ("1,234,567", "1234567.00"),
            ("1,23,456.00", "123456.00"),
            ("１２．５０", "12.50"),
            ("١٢٫٥٠", "12.50"),
            ("١٬٨٠٠", "1800.00"),
            ("۱٬۲۳۴٫۵۹", "1234.59"),
            ("\u{2068}\u{200f}12.50\u{200e}\u{a0}USD\u{2069}", "12.50"),
        ];
        for (typed, expected) in cases {
            assert_eq!(dollars(typed).as_deref(), Ok(expected), "{typed}");
        }
    }

    #[test]
    fn an_unclear_price_is_refused_with_its_cause() {
        let cases = [
            ("1,800", "could mean 1800 or 1.80"),
            ("1.800", "could mean 1800 or 1.80"),
            ("-5", "negative"),
            ("$-5", "negative"),
            ("€5", "in USD"),
            ("call us", "Enter an amount"),
            ("1e3", "Enter an amount"),
            ("1,2,3", "Enter an amount"),
            ("12 50", "Enter an amount"),
            (".", "Enter an amount"),
            ("0.125", "2 decimals"),
            ("1000000000000", "under"),
        ];
        for (typed, cause) in cases {
            let message = dollars(typed).unwrap_err();
            assert!(message.contains(cause), "{typed}: {message}");
        }
    }

    #[test]
    fn a_blank_is_no_price_and_not_zero() {
        assert_eq!(Price::parse("  ", &currency("USD", "$", 2)), Ok(None));
    }

    #[test]
    fn the_currency_settles_what_it_can() {
        let read = |typed, currency| Price::parse(typed, &currency).unwrap().unwrap().to_string();
        assert_eq!(read("¥1,800", currency("JPY", "¥", 0)), "1800");
        assert_eq!(read("1.800", currency("KWD", "KD", 3)), "1.800");
    }

    #[test]
    fn a_price_is_written_as_the_language_does() {
        let (price, dinars) = (Price(Decimal::new(123_450, 2)), Price(Decimal::new(1800, 3)));
        let written = || [price.label("EUR"), price.as_typed(), dinars.as_typed()];
        assert_eq!(written(), ["€1,234.50", "1234.50", "1.800"]);
        assert_eq!(speaking("de", written), ["1.234,50\u{a0}€", "1234,50", "1.800"]);
    }

    #[test]
    fn no_language_settles_an_unclear_price_or_takes_another_currency() {
        for language in Language::all() {
            for typed in ["1.800", "1,800", "1.800\u{a0}$", "US$ 1,800", "١٫٨٠٠", "5 €", "5 CA$"]
            {
                assert!(
                    speaking(language.code(), || dollars(typed)).is_err(),
                    "{language}: {typed}"
                );
            }
        }
    }

    #[test]
    fn a_point_after_a_sign_means_the_same_in_every_language() {
        for currency in [currency("XCG", "Cg", 2), currency("XCG", "Cg.", 2)] {
            let read = || Price::parse("Cg.5", &currency).ok();
            for language in Language::all() {
                assert_eq!(speaking(language.code(), read), read(), "{language}");
            }
        }
    }

    proptest! {
        #![proptest_config(crate::property_test())]

        #[test]
        fn each_language_reads_back_what_it_writes(digits in "[0-9]{1,12}") {
            let currencies = [
                currency("USD", "$", 2),
                currency("EUR", "€", 2),
                currency("CHF", "₣", 2),
                currency("PLN", "zł", 2),
                currency("SAR", "ر.س", 2),
                currency("XCG", "ƒ", 2),
                currency("JPY", "¥", 0),
                currency("XOF", "Fr", 0),
            ];
            for language in Language::all() {
                for currency in &currencies {
                    let price = Price(Decimal::new(digits.parse().unwrap(), currency.decimals));
                    let [label, typed] = Locale::of(language).run(|| [price.label(&currency.code), price.as_typed()]);
                    prop_assert_eq!(Price::parse(&typed, currency), Ok(Some(price)));
                    for written in [format!("\u{2068}{label}\u{2069}"), label, typed] {
                        let read = Locale::of(language).run(|| Price::parse(&written, currency));
                        prop_assert_eq!(read, Ok(Some(price)), "{}: {}", language, written);
                    }
                }
            }
        }

        #[test]
        fn any_number_of_decimals_is_read_back_as_typed(digits in "[0-9]{1,12}", decimals in 0..=4_u32) {
            let price = Price(Decimal::new(digits.parse().unwrap(), decimals));
            let typed = speaking("de", || price.as_typed());
            prop_assert_eq!(Price::parse(&typed, &currency("USD", "$", decimals)), Ok(Some(price)));
        }

        #[test]
        fn a_text_has_one_value_in_all_languages(typed in "(US[$]|[$]US|[$])? ?[0-9]{0,4}([., ][0-9]{1,3}){0,2} ?(US[$]|[$]US|[$])?") {
            let read = || Price::parse(&typed, &currency("USD", "$", 2)).ok();
            let values = Vec::from_iter(Language::all().filter_map(|language| Locale::of(language).run(read)));
            prop_assert!(values.iter().all(|value| *value == values[0]));
        }

        #[test]
        fn a_written_price_is_read_back(digits in "[0-9]{1,12}", decimals in 0..=4_u32) {
            let currency = currency("USD", "$", decimals);
            let price = Price(Decimal::new(digits.parse().unwrap(), decimals));
            for written in [price.to_string(), price.label("USD")] {
                prop_assert_eq!(Price::parse(&written, &currency), Ok(Some(price)));
            }
        }

        #[test]
        fn an_accepted_price_keeps_its_significant_digits(typed in "[0-9.,' $é-]{0,14}") {
            if let Ok(Some(price)) = Price::parse(&typed, &currency("USD", "$", 2)) {
                let significant = |text: &str| text.replace(|letter: char| !letter.is_ascii_digit(), "").trim_matches('0').to_owned();
                prop_assert_eq!(significant(&price.to_string()), significant(&typed));
            }
        }
    }
}
