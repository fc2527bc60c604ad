use locale::{plural, t};
use serde::{Deserialize, Serialize};

use super::digits;
use crate::{Invalid, text};

/// How many there are: 0 to 999,999,999.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Stock(pub i32);

impl Stock {
    /// Reads a count as people write it. Blank is unknown, which is not zero.
    pub fn parse(typed: &str) -> Result<Option<Self>, Invalid> {
        let typed = digits::narrow(&text::line(typed, 64)?);
        if typed.is_empty() {
            return Ok(None);
        }
        let without_zeros = typed.rsplit_once(['.', ',']).and_then(|(whole, zeros)| {
            digits::ungroup(whole)
                .filter(|_| !zeros.is_empty() && zeros.bytes().all(|digit| digit == b'0'))
        });
        let whole = match (digits::ungroup(&typed), without_zeros) {
            // Systems that count in decimals write two as `2.000`, and so does a German two thousand.
            (Some(grouped), Some(whole)) if typed.matches('.').count() == 1 => {
                return Err(Invalid::new(t!(
                    "“{typed}” could mean {grouped} or {whole}. Write it that way."
                )));
            }
            (grouped, whole) => grouped.or(whole),
        };
        let count =
            whole.and_then(|digits| digits.parse().ok()).filter(|&count| count < 1_000_000_000);
        count
            .map(|count| Some(Self(count)))
            .ok_or_else(|| Invalid::new(t!("Enter a whole number from 0 to 999,999,999.")))
    }

    /// As a customer reads it.
    pub fn label(self) -> String {
        match self.0 {
            0 => t!("Out of stock").to_owned(),
            count => plural!(locale::number(count), "{count} in stock", "{count} in stock"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_count_is_read_as_people_write_it() {
        for (typed, count) in [
            ("0", 0),
            (" 12 ", 12),
            ("12.0", 12),
            ("1,200", 1200),
            ("2,000", 2000),
            ("1 200", 1200),
        ] {
            assert_eq!(Stock::parse(typed), Ok(Some(Stock(count))), "{typed}");
        }
        assert_eq!(Stock::parse(""), Ok(None));
    }

    #[test]
    fn what_is_not_clearly_a_count_is_refused() {
        for typed in ["2.5", "-1", "many", "2.000", "1000000000", "99999999999999999999"] {
            assert!(Stock::parse(typed).is_err(), "{typed}");
        }
    }
}
