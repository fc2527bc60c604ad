//! Changing many prices by a percentage.

use locale::t;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Difference, digits};
use crate::{Invalid, text};

/// With neither `numbers` nor `category`, it is for the whole catalogue.
#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
#[serde(default)]
pub struct RepricingForm {
    /// Such as `5` or `-12.5`: above -100, up to 1000, and with two decimals at most.
    #[serde(deserialize_with = "super::loose::figure")]
    pub percent: String,
    /// Up to 200 product numbers.
    pub numbers: Vec<String>,
    /// With the categories below it.
    pub category: String,
    /// A preview's. Without it, nothing is changed.
    pub fingerprint: String,
}

/// What a percentage would do to prices and sale prices, or did.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Repricing {
    /// How many products change.
    pub count: i64,
    /// The first 200 of them.
    pub samples: Vec<Repriced>,
    /// Differs if the same request would now do something else.
    pub fingerprint: String,
    pub applied: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Repriced {
    pub number: String,
    pub name: String,
    pub differences: Vec<Difference>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Percentage(Decimal);

impl Percentage {
    /// As people write it: `5`, `+5 %`, `−2,5`.
    pub fn parse(typed: &str) -> Result<Self, Invalid> {
        let typed = digits::narrow(&text::line(typed, 16)?).replace(['−', '–'], "-");
        let figure = typed.trim_end_matches('%').replace(',', ".");
        let percent = Decimal::from_str_exact(figure.trim()).ok().filter(|percent| {
            percent.scale() <= 2
                && !figure.contains('_')
                && !percent.is_zero()
                && *percent > -Decimal::ONE_HUNDRED
                && *percent <= Decimal::ONE_THOUSAND
        });
        percent.map(Self).ok_or_else(|| {
            Invalid::new(t!("Enter a percentage such as 5 or -12.5, above -100 and up to 1000."))
        })
    }

    pub fn figure(self) -> Decimal {
        self.0.normalize()
    }

    /// What a price is multiplied by.
    pub fn factor(self) -> Decimal {
        (Decimal::ONE + self.0 / Decimal::ONE_HUNDRED).normalize()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_percentage_is_read_as_people_write_it() {
        for (typed, factor) in
            [("5", "1.05"), (" +5 %", "1.05"), ("−2,5%", "0.975"), ("1000", "11")]
        {
            assert_eq!(Percentage::parse(typed).unwrap().factor().to_string(), factor);
        }
        for typed in ["", "0", "-100", "1001", "1,000", "1_0", "five", "1e2"] {
            assert!(Percentage::parse(typed).is_err(), "{typed}");
        }
    }
}
