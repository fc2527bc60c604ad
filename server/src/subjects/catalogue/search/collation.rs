//! Names in the order of a language, by Postgres's ICU rules.

use std::sync::LazyLock;

use locale::Language;

/// No index has these orders, so each page sorts all that pass the filter. A larger catalogue goes by `name_key`.
pub const MOST_PRODUCTS: usize = 200_000;

/// What to sort by. Cards show translated names, and staff's lists the products' own.
pub fn name_in(language: Language, is_translated: bool) -> &'static str {
    static COLUMNS: LazyLock<Vec<[String; 2]>> = LazyLock::new(|| {
        let both = |language| {
            let names = [
                "name".to_owned(),
                format!("coalesce(translations -> '{language}' ->> 'name', name)"),
            ];
            names.map(|name| format!(r#"(left({name}, 48) collate "{language}-x-icu")"#))
        };
        Language::all().map(both).collect()
    });
    let place = Language::all().position(|own| own == language).unwrap_or_default();
    &COLUMNS[place][usize::from(is_translated)]
}
