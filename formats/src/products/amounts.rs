//! Prices and counts, as a file writes them.

use locale::{in_english, t, translate};
use model::{
    Invalid,
    catalogue::{Currency, DecimalMark, Price, Stock},
};
use rust_decimal::{Decimal, RoundingStrategy};

use super::{
    currency,
    damage::SPREADSHEET_ERRORS,
    notes::Decision,
    stock_words::{self, Said},
};
use crate::{
    flags::with_flag,
    sheet::{Cell, without_float_noise},
};

/// A value, and what had to be decided to arrive at it.
pub type Decided<T> = Result<(T, Option<Decision>), Invalid>;

pub struct Amounts<'a> {
    pub currency: &'a Currency,
    pub separator: Option<char>,
    pub price_mark: Option<DecimalMark>,
    pub stock_mark: Option<DecimalMark>,
    pub is_in_hundredths: bool,
}

impl Amounts<'_> {
    /// `text` is the cell's, without any guard.
    pub fn price(&self, cell: &Cell, text: &str) -> Decided<Option<Price>> {
        let own = self.currency;
        let mut decimals = own.decimals;
        if let Cell::Number { unit, shown_decimals, .. } = cell {
            decimals = decimals.min(shown_decimals.unwrap_or(decimals));
            if let Some(other) = currency::foreign_in(unit, own) {
                return Err(Invalid::new(t!(
                    "The spreadsheet shows this in {other}, and the catalogue's prices are in {currency}.",
                    currency = own.code
                )));
            }
        }
        let (amount, decision) = match text.parse::<u32>() {
            Ok(whole) if self.is_in_hundredths => {
                (format!("{}.{:02}00", whole / 100, whole % 100), Some(Decision::Hundredths))
            }
            _ => (settled(cell, text, self.price_mark), None),
        };
        let parse = |amount: &str| match parse_price(amount, own) {
            Ok(price) => Ok((price, decision)),
            Err(invalid) => {
                let price = rounded(amount, own, decimals).ok_or(invalid)?;
                Ok((Some(price), Some(Decision::Rounded)))
            }
        };
        parse(&amount).map_err(|invalid| {
            ambiguity(&amount, |amount| parse(amount).is_ok()).unwrap_or(invalid)
        })
    }

    pub fn stock(&self, cell: &Cell, text: &str) -> Decided<Option<Stock>> {
        let text = if let Cell::Number { amount, .. } = cell { amount } else { text };
        match stock_words::read(text) {
            _ if SPREADSHEET_ERRORS.contains(&text) => {
                Err(Invalid::new(translate(Cell::FORMULA_ERROR)))
            }
            Said::Count(count) => Ok((self.count(&settled(cell, count, self.stock_mark))?, None)),
            Said::Oversold(debt)
                if debt
                    .chars()
                    .all(|letter| letter.is_ascii_digit() || ".,' ".contains(letter)) =>
            {
                Ok((Some(Stock(0)), Some(Decision::Oversold)))
            }
            Said::Oversold(_) => Ok((self.count(text)?, None)),
            Said::SoldOut => Ok((Some(Stock(0)), Some(Decision::NoneLeft))),
            Said::NoCount => Ok((None, Some(Decision::NoCount))),
        }
    }

    fn count(&self, amount: &str) -> Result<Option<Stock>, Invalid> {
        let unclear = ambiguity(amount, |amount| Stock::parse(amount).is_ok());
        // What is sold by the metre is counted as `2.500` or `2,500`, so the mark must be one for thousands.
        let is_for_thousands = match self.price_mark {
            Some(mark) => mark.settle(amount).chars().count() <= amount.chars().count(),
            None => self.separator == Some(',') && !amount.contains('.'),
        };
        match (Stock::parse(amount), unclear) {
            (Ok(count), _) if is_for_thousands => Ok(count),
            (_, Some(unclear)) => Err(unclear),
            (outcome, None) => outcome,
        }
    }
}

/// A form also takes its language's sign for the currency, but a file must read the same for everyone.
fn parse_price(amount: &str, currency: &Currency) -> Result<Option<Price>, Invalid> {
    let parse = || Price::parse(amount, currency);
    let no_amount =
        || t!("Enter an amount in {currency}, such as 1250 or 12.50.", currency = currency.code);
    in_english(parse).map_err(|_| parse().err().unwrap_or_else(|| Invalid::new(no_amount())))
}

/// Written so that it reads one way, if anything settles it.
fn settled(cell: &Cell, text: &str, mark: Option<DecimalMark>) -> String {
    let (text, mark) = match cell {
        Cell::Number { amount, .. } => (&**amount, Some(DecimalMark::Point)),
        _ => (text, mark),
    };
    // Programs print `1.25E+01`, and the same noise that workbooks hold.
    let is_float = text
        .split_once('.')
        .is_some_and(|(_, decimals)| decimals.len() > 9 || decimals.contains(['e', 'E']));
    match (text.parse().ok().filter(|&value: &f64| is_float && value < 1e6), mark) {
        (Some(value), _) => DecimalMark::Point.settle(&without_float_noise(value)),
        (None, Some(mark)) => mark.settle(text),
        (None, None) => text.to_owned(),
    }
}

/// As a spreadsheet rounds. `None` if its decimals are not what is wrong with it, or if nothing would be left.
fn rounded(amount: &str, currency: &Currency, decimals: u32) -> Option<Price> {
    let end = amount.rfind(|letter: char| letter.is_ascii_digit())? + 1;
    let mark = amount[..end].rfind(['.', ','])?;
    let fraction = &amount[mark + 1..end];
    let is_fraction = fraction.bytes().all(|byte| byte.is_ascii_digit())
        && amount[..end].matches(&amount[mark..=mark]).count() == 1;
    if !is_fraction || DecimalMark::is_needed_for(amount) {
        return None;
    }
    let whole =
        parse_price(&format!("{}0{}", &amount[..=mark], &amount[end..]), currency).ok()??;
    let exact = whole.amount() + format!("0.{fraction:.12}").parse::<Decimal>().ok()?;
    let price = exact.round_dp_with_strategy(decimals, RoundingStrategy::MidpointAwayFromZero);
    parse_price(&format!("{price:.6}"), currency).ok()?.filter(|_| !price.is_zero())
}

fn ambiguity(amount: &str, is_valid: impl Fn(&str) -> bool) -> Option<Invalid> {
    let is_ambiguous = DecimalMark::is_needed_for(amount)
        && DecimalMark::ALL.iter().any(|mark| is_valid(&mark.settle(amount)));
    is_ambiguous.then(|| {
        let cause = t!(
            "This is ambiguous: its mark may be for thousands or for decimals, and nothing else in the column settles it. \
             Choose the decimal mark."
        );
        Invalid::new(with_flag(cause, "--decimal-mark point, or --decimal-mark comma"))
    })
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_price_is_rounded_to_the_nearest_cent(whole in 1..1_000_000_u64, fraction in 0..1_000_000_u64, mark in "[.,]") {
            let price = rounded(&format!("${whole}{mark}{fraction:06}"), &crate::currency("USD").unwrap(), 2);
            let cents = (whole * 1_000_000 + fraction + 5000) / 10_000;
            prop_assert_eq!(price.unwrap().to_string(), format!("{}.{:02}", cents / 100, cents % 100));
        }
    }
}
