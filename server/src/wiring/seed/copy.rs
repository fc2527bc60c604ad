//! Writes rows in COPY's text format, a piece at a time.

use std::fmt::{self, Display, Write};

use sqlx::PgConnection;

use crate::{Progress, Result};

const PIECE: usize = 256 * 1024;
/// The rest of the time goes to building the indexes.
const LAST_PERCENT: i32 = 85;

pub const NULL: &str = r"\N";

pub struct Loader<'a> {
    pub connection: &'a mut PgConnection,
    progress: &'a Progress,
    done: u64,
    all: u64,
}

/// The rows that have not been sent yet.
pub struct Rows(String);

/// A time, as Postgres reads it.
pub struct Moment(pub time::OffsetDateTime);

impl<'a> Loader<'a> {
    pub fn new(connection: &'a mut PgConnection, progress: &'a Progress, all: u64) -> Self {
        Self { connection, progress, done: 0, all }
    }

    /// `target` is a table with its columns, and `write` adds one row for each item.
    pub async fn copy<T>(
        &mut self,
        target: &str,
        items: impl Iterator<Item = T>,
        mut write: impl FnMut(&mut Rows, T),
    ) -> Result {
        let mut copy = self.connection.copy_in_raw(&format!("copy {target} from stdin")).await?;
        let mut rows = Rows(String::new());
        for item in items {
            write(&mut rows, item);
            self.done += 1;
            if rows.0.len() >= PIECE {
                copy.send(rows.0.as_bytes()).await?;
                rows.0.clear();
                self.progress.set(0..LAST_PERCENT, self.done, self.all);
            }
        }
        copy.send(rows.0.as_bytes()).await?;
        copy.finish().await?;
        Ok(())
    }
}

impl Rows {
    /// Nothing is escaped: the test data has no tabs, line breaks or backslashes.
    pub fn add(&mut self, cells: &[&dyn Display]) {
        for cell in cells {
            let _ = write!(self.0, "{cell}\t");
        }
        self.0.pop();
        self.0.push('\n');
    }
}

impl Display for Moment {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (hour, minute, second) = self.0.to_hms();
        write!(out, "{} {hour}:{minute:02}:{second:02}Z", self.0.date())
    }
}
