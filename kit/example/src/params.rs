//! `[name=colour]` is parsed as the `Colour` here.

use std::{fmt, str::FromStr};

pub struct Colour(pub String);

impl FromStr for Colour {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        matches!(text, "red" | "green").then(|| Self(text.to_owned())).ok_or(())
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}
