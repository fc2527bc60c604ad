//! The apostrophe that keeps a spreadsheet from running a cell as a formula.

use std::borrow::Cow;

const STARTS_A_FORMULA: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// For CSV, where nothing else marks a cell as text.
pub fn add(text: &str) -> Cow<'_, str> {
    if text.starts_with(STARTS_A_FORMULA) { format!("'{text}").into() } else { protect(text) }
}

/// For a workbook, which needs only that [`remove`] gives the text back.
pub fn protect(text: &str) -> Cow<'_, str> {
    if remove(text) == text { text.into() } else { format!("'{text}").into() }
}

/// Shops put one before digits too, to keep their zeros.
pub fn remove(text: &str) -> &str {
    let bare = text.trim_start_matches('\'');
    let is_digits = !bare.is_empty() && bare.bytes().all(|byte| byte.is_ascii_digit());
    text.strip_prefix('\'')
        .filter(|_| is_digits || bare.starts_with(STARTS_A_FORMULA))
        .unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn an_ordinary_apostrophe_stays() {
        assert_eq!(
            [remove("'90s jacket"), remove("'00417"), remove("'=A1")],
            ["'90s jacket", "00417", "=A1"]
        );
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn guarded_text_is_no_formula_and_comes_back(text in "['=+@a1-]{0,5}") {
            prop_assert!(!add(&text).starts_with(STARTS_A_FORMULA));
            for guarded in [add(&text), protect(&text)] {
                prop_assert_eq!(remove(&guarded), &text);
            }
        }
    }
}
