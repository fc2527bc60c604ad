//! Showroom's messages in each language, and how each writes numbers and dates.
//!
//! Code is written in English, and marks what people will read. That text is also the key in the gettext files of
//! `messages/`. A page's request, an email and an import each run [in a locale](Locale::speak). All else has none, and
//! so is in English: the API, the command line and the logs.
//!
//! ```
//! use locale::{Locale, plural, t};
//!
//! let number = "A-7";
//! let say = || (t!("There is no product {number}."), plural!(2, "{count} product", "{count} products"));
//! assert_eq!(say(), ("There is no product A-7.".into(), "2 products".into()));
//! assert_eq!(Locale::of("de".parse().unwrap()).run(say).1, "2 Produkte");
//! ```
//!
//! An argument that the message lacks does not compile:
//!
//! ```compile_fail
//! locale::t!("There is no product {number}.", number = 7, name = "Lamp");
//! ```

// For the paths that the macros write.
extern crate self as locale;

#[cfg(not(target_arch = "wasm32"))]
pub mod catalogue;
mod current;
mod dates;
mod language;
mod message;
mod numbers;
mod part;
#[cfg(not(target_arch = "wasm32"))]
mod pseudo;
mod table;
mod template;

pub use current::{Locale, carry, chosen, in_english, language, language_in_url};
pub use dates::{date, date_and_time, time_of_day};
pub use language::{Language, UnknownLanguage};
pub use locale_macros::{plural, rich, t};
pub use message::{Count, fill_counted, translate, translate_as};
pub use numbers::{Number, currency_sign, decimal, money, number, percent, with_decimal_mark};
pub use part::Part;
pub use table::Table;
pub use template::{Misfit, fill, misfit, placeholders, weave};

/// Marks English text where `t!` cannot be used, as in a constant. Pass it to [`translate`] when it is shown.
#[macro_export]
macro_rules! mark {
    ($text:literal) => {
        $text
    };
}
