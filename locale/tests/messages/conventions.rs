use locale::{Language, Locale, catalogue::plural_examples, money};
use proptest::prelude::*;
use time::macros::datetime;

/// With its unseen characters made plain: `_` for a space that does not break, and `<` for a mark of direction.
fn written(language: &str, write: impl FnOnce() -> String) -> String {
    Locale::of(language.parse().unwrap())
        .run(write)
        .replace(['\u{a0}', '\u{202f}'], "_")
        .replace(['\u{200e}', '\u{200f}'], "<")
}

#[test]
fn a_price_is_written_as_each_language_writes_it() {
    for (language, currency, expected) in [
        ("en", "EUR", "€1,234.50"),
        ("en", "CHF", "CHF_1,234.50"),
        ("de", "EUR", "1.234,50_€"),
        ("de", "CHF", "1.234,50_CHF"),
        ("es", "EUR", "1234,50_€"),
        ("fr", "USD", "1_234,50_$US"),
        ("it", "EUR", "1234,50_€"),
        ("nl", "EUR", "€_1.234,50"),
        ("pl", "PLN", "1234,50_zł"),
        ("pt", "BRL", "R$_1.234,50"),
        ("ja", "USD", "$1,234.50"),
        ("ar", "EUR", "<1,234.50_€"),
    ] {
        assert_eq!(written(language, || money("1234.50", currency)), expected, "{language}");
    }
    assert_eq!(written("pl", || money("12345.00", "PLN")), "12_345,00_zł");
    assert_eq!(written("ja", || money("1800", "JPY")), "￥1,800");
}

#[test]
fn a_date_is_written_as_each_language_writes_it() {
    let at = datetime!(2026-03-09 16:05);
    for (language, expected) in [
        ("en", "2026-03-09 16:05"),
        ("de", "09.03.2026, 16:05"),
        ("fr", "9 mars 2026, 16:05"),
        ("pt", "9 de mar. de 2026, 16:05"),
        ("ja", "2026/03/09 16:05"),
        ("ar", "09</03</2026، 4:05 م"),
    ] {
        assert_eq!(written(language, || locale::date_and_time(at.date(), at.time())), expected);
    }
}

#[test]
fn each_language_has_its_own_plural_forms() {
    let examples = |language: &str| plural_examples(language.parse().unwrap());
    assert_eq!(examples("fr"), [&[0, 1][..], &[2, 3, 4, 5]]);
    assert_eq!(examples("pl"), [&[1][..], &[2, 3, 4, 22], &[0, 5, 6, 7]]);
    assert_eq!((examples("ja").len(), examples("ar").len()), (1, 6));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_number_keeps_its_digits_in_every_language(plain in r"-?[1-9][0-9]{0,11}(\.[0-9]{1,4})?") {
        let figures = |text: &str| text.replace(|letter: char| !letter.is_ascii_digit() && letter != '-', "");
        for language in Language::all() {
            prop_assert_eq!(figures(&Locale::of(language).run(|| locale::decimal(&plain))), figures(&plain));
        }
    }

    #[test]
    fn a_value_is_put_in_as_it_is(before in "[^{]{0,5}", value in "[a{}]{0,8}", after in "[^{]{0,5}") {
        let filled = locale::fill(&format!("{before}{{a}}{after}"), &[("a", &value)]);
        prop_assert_eq!(filled, format!("{before}{value}{after}"));
    }
}
