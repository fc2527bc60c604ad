//! The whole installation in one file: a ZIP archive, with a manifest and each table as COPY's text,
//! which every version of Postgres reads. The bucket's files are beside them.
//!
//! Files are read and written on the caller's thread, so a server gives them a thread of their own.

mod objects;
mod restore;
mod retention;
mod schedule;
mod take;

pub use restore::{Backup, restore};
pub use schedule::Schedule;
use serde::{Deserialize, Serialize};
use sqlx::PgConnection;
pub use take::take;
use time::OffsetDateTime;

const MANIFEST: &str = "manifest.json";
const FORMAT: u32 = 1;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("it is damaged, or is not a Showroom backup ({0})")]
    Damaged(String),
    #[error("it was made by a newer Showroom ({0}); upgrade this one first")]
    Newer(String),
    #[error("this installation has data; add --replace to overwrite it")]
    HasData,
    #[error(
        "this installation is empty, and its backup would replace that file; check the settings"
    )]
    WouldReplace,
    #[error("it would drop {0}, which is not Showroom's; move that to another database first")]
    WouldDrop(String),
    #[error(
        "its prices are in {0}, and a running server would label them otherwise; stop the server first"
    )]
    OtherCurrency(String),
    #[error("it would not be whole, because {0}")]
    Bucket(crate::Error),
    #[error(transparent)]
    File(#[from] std::io::Error),
    #[error(transparent)]
    Archive(#[from] zip::result::ZipError),
    #[error(transparent)]
    Migration(#[from] sqlx::migrate::MigrateError),
    #[error(transparent)]
    Query(#[from] sqlx::Error),
    #[error(transparent)]
    Verb(#[from] crate::Error),
}

/// What a backup holds. It is stored, so its fields keep their names.
#[derive(Serialize, Deserialize)]
pub struct Manifest {
    format: u32,
    release: String,
    /// The last migration that had been applied.
    migration: i64,
    #[serde(with = "time::serde::rfc3339")]
    pub taken_at: OffsetDateTime,
    tables: Vec<Table>,
    /// How many files it has from the bucket.
    #[serde(default)]
    objects: u64,
}

#[derive(Serialize, Deserialize)]
struct Table {
    /// This and the columns are quoted for SQL.
    name: String,
    columns: String,
    rows: u64,
}

impl Manifest {
    pub fn rows_of(&self, table: &str) -> u64 {
        self.tables.iter().find(|each| each.name == table).map_or(0, |table| table.rows)
    }
}

impl Table {
    fn entry(&self) -> String {
        format!("{}.copy", self.name)
    }
}

/// The tables that are worth keeping, each with Postgres's guess of its rows. The unlogged ones are
/// what a crash would empty too.
async fn tables(connection: &mut PgConnection) -> sqlx::Result<Vec<Table>> {
    let rows = sqlx::query!(
        r#"select quote_ident(relname) as "name!", reltuples as guess,
                  (select string_agg(quote_ident(attname), ', ' order by attnum) from pg_attribute
                   where attrelid = pg_class.oid and attnum > 0 and not attisdropped and attgenerated = '') as "columns!"
           from pg_class
           where relkind = 'r' and relpersistence = 'p' and relname <> '_sqlx_migrations'
             and relnamespace = to_regnamespace(quote_ident(current_schema()))
           order by relname"#
    );
    let rows = rows.fetch_all(connection).await?.into_iter();
    Ok(rows
        .map(|row| Table { name: row.name, columns: row.columns, rows: row.guess as u64 })
        .collect())
}
