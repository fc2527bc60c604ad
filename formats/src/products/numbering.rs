//! Numbers for products that have none, which come out the same each time.

use model::catalogue::ProductNumber;
use sha2::{Digest, Sha256};

/// Of the digest that ends a shortened number.
const DIGITS: usize = 8;

/// `Dark red, 2 m` is `dark-red-2-m`.
pub fn slug(text: &str) -> String {
    let words = text.split(|letter: char| !letter.is_alphanumeric() && letter != '+');
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect::<Vec<_>>().join("-")
}

/// `None` if it fits.
pub fn shortened(number: &str) -> Option<String> {
    number.chars().nth(ProductNumber::LONGEST)?;
    let start: String = number.chars().take(ProductNumber::LONGEST - DIGITS - 1).collect();
    Some(format!("{}-{:.DIGITS$x}", start.trim_end_matches('-'), Sha256::digest(number)))
}

/// `1001` for the `1001.0` of a program that holds a column of codes as floats.
pub fn without_decimals(code: &str) -> Option<&str> {
    split_decimal(code).filter(|(_, decimals)| is_zero(decimals)).map(|(whole, _)| whole)
}

/// Where `1.1` is a code, so is `1.0`.
pub fn has_real_decimals(code: &str) -> bool {
    split_decimal(code).is_some_and(|(_, decimals)| !is_zero(decimals))
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn split_decimal(code: &str) -> Option<(&str, &str)> {
    code.split_once(['.', ',']).filter(|(whole, decimals)| is_digits(whole) && is_digits(decimals))
}

/// Not three: `10.000` is a round code, or a round thousand.
fn is_zero(decimals: &str) -> bool {
    matches!(decimals, "0" | "00")
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn a_shortened_number_never_changes() {
        let handle = "very-".repeat(13) + "long";
        assert_eq!(shortened(&handle).unwrap(), "very-".repeat(11) + "4ab608ff");
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_made_number_is_valid_and_keeps_two_names_apart(start in "[a-zßЖ ,.-]{0,90}") {
            let made = ["a", "b"].map(|end| slug(&format!("{start}{end}"))).map(|slug| shortened(&slug).unwrap_or(slug));
            prop_assert!(made[0].parse::<ProductNumber>().is_ok());
            prop_assert_ne!(&made[0], &made[1]);
        }
    }
}
