//! How a reply finds its way back: by a key in the address that it is sent to.

use std::str::FromStr;

use lettre::Address;
use uuid::Uuid;

/// An address's name can have 64 characters, and the key and its `+` take 33.
const LONGEST_NAME: usize = 31;

/// The mailbox for replies, such as `ask@example.com`.
#[derive(Clone)]
pub struct ReplyAddress(Address);

/// An email's place among others.
pub(crate) struct Thread {
    pub key: Uuid,
    /// Tells this email from the thread's others.
    pub seq: i64,
    /// Their Message-IDs, oldest first.
    pub earlier: Vec<String>,
}

impl FromStr for ReplyAddress {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, domain) = text.rsplit_once('@').unwrap_or_default();
        let address =
            idna::domain_to_ascii(domain).ok().and_then(|domain| Address::new(name, domain).ok());
        match address {
            None => Err("expected an address alone, as ask@example.com".to_owned()),
            Some(_) if name.contains('+') => {
                Err("leave out the + and what follows it, where each question's key goes"
                    .to_owned())
            }
            Some(_) if name.len() > LONGEST_NAME => {
                Err(format!("the part before the @ can have {LONGEST_NAME} characters"))
            }
            Some(address) => Ok(Self(address)),
        }
    }
}

impl std::fmt::Display for ReplyAddress {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(out)
    }
}

impl ReplyAddress {
    pub(super) fn with_key(&self, key: Uuid) -> Result<Address, String> {
        Address::new(format!("{}+{}", self.0.user(), key.simple()), self.0.domain())
            .map_err(|error| error.to_string())
    }
}

impl Thread {
    pub(super) fn message_id(&self, domain: &str) -> String {
        format!("question.{}.{}@{domain}", self.key.simple(), self.seq)
    }
}

/// In any case, since mail servers change that.
pub(crate) fn key_in_address(address: &str) -> Option<Uuid> {
    address.rsplit_once('@')?.0.rsplit_once('+')?.1.parse().ok()
}

pub(crate) fn key_in_message_id(id: &str) -> Option<Uuid> {
    id.strip_prefix("question.")?.split('.').next()?.parse().ok()
}
