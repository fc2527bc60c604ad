use std::{fmt, str::FromStr};

use time::{OffsetDateTime, macros::datetime};
use uuid::Uuid;

/// A place in a list that is ordered by a time, and then by id.
#[derive(Clone, Copy)]
pub(crate) struct TimeCursor {
    pub at: OffsetDateTime,
    pub id: Uuid,
}

impl TimeCursor {
    pub const LATEST: Self = Self { at: datetime!(9999-01-01 0:00 UTC), id: Uuid::max() };
}

impl FromStr for TimeCursor {
    type Err = Box<dyn std::error::Error>;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (nanoseconds, id) = text.split_once('_').ok_or("there is no underscore")?;
        let at = OffsetDateTime::from_unix_timestamp_nanos(nanoseconds.parse::<u64>()?.into())?;
        Ok(Self { at, id: id.parse()? })
    }
}

impl fmt::Display for TimeCursor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}_{}", self.at.unix_timestamp_nanos(), self.id)
    }
}
