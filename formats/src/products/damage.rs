//! What spreadsheets spoil.

use locale::{mark, translate};
use model::Invalid;

use super::numbering::is_digits;

pub const LOST_DIGITS: &str = mark!(
    "A spreadsheet has rounded this number, and its last digits are lost. Format the column as text, and enter it again."
);
pub const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"];

/// What a spreadsheet does to a code that looks like a number or a date.
pub fn to_code(number: &str) -> Option<Invalid> {
    let is_month = |word: &str| {
        "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(' ').any(|month| month == word)
    };
    let is_day = |word: &str| word.len() <= 2 && word.parse::<u8>().is_ok();
    let is_date = number.split_once('-').is_some_and(|(left, right)| {
        (is_day(left) && is_month(right)) || (is_month(left) && is_day(right))
    });
    let date = mark!(
        "A spreadsheet seems to have turned this into a date. Format the column as text, and enter it again."
    );
    let cause = is_date.then_some(date).or(is_in_e_notation(number).then_some(LOST_DIGITS));
    cause.map(translate).map(Invalid::new)
}

/// As `4.00638E+12`. A code such as `1E5` is not.
fn is_in_e_notation(number: &str) -> bool {
    let Some((mantissa, exponent)) = number.split_once(['E', 'e']) else { return false };
    let (whole, fraction) = mantissa.split_once(['.', ',']).unzip();
    let whole = whole.unwrap_or(mantissa);
    (whole.len() == 1 && is_digits(whole) && fraction.is_none_or(is_digits))
        && exponent.strip_prefix('+').map_or(fraction.is_some() && is_digits(exponent), is_digits)
}
