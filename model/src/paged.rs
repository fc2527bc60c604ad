use serde::{Deserialize, Serialize};

use crate::FieldErrors;

/// One page of a list.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Paged<T> {
    pub items: Vec<T>,
    /// The cursor that continues the list, unless this is its end.
    pub next: Option<String>,
}

impl<T> Paged<T> {
    /// `rows` came from a query for [`Limit::with_lookahead`] rows; the extra one shows there is more.
    pub fn of(mut rows: Vec<T>, limit: Limit, cursor: impl FnOnce(&T) -> String) -> Self {
        let has_more = rows.len() > limit.get();
        rows.truncate(limit.get());
        Self { next: rows.last().filter(|_| has_more).map(cursor), items: rows }
    }

    /// The same page of the list, with other items.
    pub fn with_items<U>(self, items: Vec<U>) -> Paged<U> {
        Paged { items, next: self.next }
    }

    pub fn map<U>(self, change: impl FnMut(T) -> U) -> Paged<U> {
        Paged { items: self.items.into_iter().map(change).collect(), next: self.next }
    }
}

/// Reads an `after` that is one value, such as an id. A blank one is the list's start.
pub fn cursor<T: std::str::FromStr>(after: Option<&str>) -> Result<Option<T>, FieldErrors> {
    let parsed = after.filter(|after| !after.is_empty()).map(str::parse).transpose();
    parsed.map_err(|_| FieldErrors::one("after", "This is not a cursor."))
}

/// How many items a page holds: 1 to 200, and 30 unless asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit(u16);

impl Limit {
    pub const MOST: Self = Self(200);

    pub const fn of(count: u16) -> Self {
        assert!(count >= 1 && count <= Self::MOST.0);
        Self(count)
    }

    /// A request for more than the most gets the most, and a cursor for the rest.
    pub fn requested(count: Option<i64>) -> Result<Self, FieldErrors> {
        match count {
            None => Ok(Self::default()),
            Some(..1) => Err(FieldErrors::one("limit", "The limit must be 1 or more.")),
            Some(count) => Ok(Self(u16::try_from(count).unwrap_or(u16::MAX).min(Self::MOST.0))),
        }
    }

    pub fn get(self) -> usize {
        self.0.into()
    }

    pub fn with_lookahead(self) -> i64 {
        i64::from(self.0) + 1
    }
}

impl Default for Limit {
    fn default() -> Self {
        Self(30)
    }
}
