use locale::{mark, t};

use crate::{
    Invalid,
    text::{self, checked_text},
};

checked_text!(
    /// An email address, spelt as its owner gave it.
    Email,
    parse
);

impl Email {
    /// Equal for addresses that differ only in case.
    pub fn key(&self) -> String {
        self.0.to_lowercase()
    }
}

fn parse(typed: &str) -> Result<String, Invalid> {
    let address = text::required(text::trim(typed).to_owned(), mark!("Enter an email address."))?;
    text::check(&address, 254, |letter| letter.is_control() || text::is_invisible(letter))?;
    let is_address = address.split_once('@').is_some_and(|(mailbox, domain)| {
        mailbox.len() <= 64
            && is_dotted(mailbox, |letter| {
                letter.is_alphanumeric() || "!#$%&'*+-/=?^_`{|}~".contains(letter)
            })
            && domain.contains('.')
            && is_dotted(domain, |letter| letter.is_alphanumeric() || letter == '-')
    });
    if is_address {
        Ok(address)
    } else {
        Err(Invalid::new(t!("Enter an address like name@example.com.")))
    }
}

fn is_dotted(text: &str, is_allowed: fn(char) -> bool) -> bool {
    text.split('.').all(|part| !part.is_empty() && part.chars().all(is_allowed))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn real_addresses_are_accepted_and_trimmed() {
        for address in ["a@example.com", "O'Hara+shop@mail.example.co.uk", "jörg@bücher.example"]
        {
            assert_eq!(format!(" {address}\u{200b}\n").parse::<Email>().unwrap().as_str(), address);
        }
    }

    #[test]
    fn what_could_not_be_delivered_is_refused() {
        let wrong =
            ["", "a", "a@b", "@example.com", "a@@example.com", "a b@example.com", "a@example..com"];
        for address in
            wrong.into_iter().chain(["a@example.com,b@example.com", "a@example.com\r\nBcc: b"])
        {
            assert!(address.parse::<Email>().is_err(), "{address:?}");
        }
    }
}
