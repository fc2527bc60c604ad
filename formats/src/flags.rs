//! Advice on how to read a file names the command's flag. No flag is part of a message, so no translation can spoil one.

use locale::Language;

/// The command line speaks only English.
pub fn are_named() -> bool {
    locale::language() == Language::ENGLISH
}

/// `Choose its encoding.` as `Choose its encoding (--encoding).`
pub fn with_flag(advice: &str, flag: &str) -> String {
    match advice.strip_suffix('.') {
        Some(advice) if are_named() => format!("{advice} ({flag})."),
        _ => advice.to_owned(),
    }
}
