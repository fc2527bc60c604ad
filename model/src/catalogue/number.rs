use locale::{mark, t};

use crate::{
    Invalid,
    text::{self, checked_text},
};

checked_text!(
    /// The company's own code for a product: 1 to 64 printable characters, leading zeros kept.
    ProductNumber,
    parse
);

impl ProductNumber {
    /// In characters.
    pub const LONGEST: usize = 64;
}

fn parse(typed: &str) -> Result<String, Invalid> {
    let number =
        text::required(text::trim(typed).replace('\u{a0}', " "), mark!("Enter a product number."))?;
    text::check(&number, ProductNumber::LONGEST, |letter| {
        letter.is_control()
            || text::is_invisible(letter)
            || (letter.is_whitespace() && letter != ' ')
    })?;
    // In a URL, `.` and `..` mean a folder.
    if number.chars().all(|letter| letter == '.') {
        return Err(Invalid::new(t!("A product number cannot be only dots.")));
    }
    Ok(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_trimmed_and_otherwise_kept() {
        for number in ["00417", "AB-1/2", "100%", "a  b", "Größe.1"] {
            assert_eq!(format!("\t{number} ").parse::<ProductNumber>().unwrap().as_str(), number);
        }
    }

    #[test]
    fn what_could_not_be_a_link_is_refused() {
        for number in ["", " ", ".", "...", "a\nb", "a\0", "a\u{200b}b", &"9".repeat(65)] {
            assert!(number.parse::<ProductNumber>().is_err(), "{number:?}");
        }
    }
}
