use std::{fmt, str::FromStr};

use locale::t;

use crate::{Invalid, text};

/// A password that is fit to be chosen. It is never trimmed, and never printed.
#[derive(Clone, PartialEq, Eq)]
pub struct Password(String);

impl Password {
    pub const SHORTEST: usize = 8;
    pub const LONGEST: usize = 256;

    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl FromStr for Password {
    type Err = Invalid;

    fn from_str(typed: &str) -> Result<Self, Invalid> {
        text::check(typed, Self::LONGEST, char::is_control)?;
        if typed.chars().count() < Self::SHORTEST {
            return Err(Invalid::new(t!(
                "Use {fewest} characters or more.",
                fewest = Self::SHORTEST
            )));
        }
        Ok(Self(typed.to_owned()))
    }
}

impl fmt::Debug for Password {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Password(…)")
    }
}
