use std::str::FromStr;

use locale::t;

use crate::Error;

/// Why a member may not write, as `bar_to_writing` in the database says.
#[derive(Clone, Copy)]
pub enum Bar {
    Reader,
    Blocked,
    StaffOnly,
}

impl FromStr for Bar {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name {
            "reader" => Ok(Self::Reader),
            "blocked" => Ok(Self::Blocked),
            "staff_only" => Ok(Self::StaffOnly),
            _ => Err(Error::internal(format!("the database gave an unknown verdict: {name}"))),
        }
    }
}

impl From<Bar> for Error {
    fn from(bar: Bar) -> Self {
        let words = match bar {
            Bar::Reader => t!("You can read this room, but not write in it."),
            Bar::Blocked => t!("You cannot write to this person."),
            Bar::StaffOnly => t!("Customers can only write to the staff here."),
        };
        Self::Forbidden(words.to_owned())
    }
}
