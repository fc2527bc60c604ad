use std::{
    fmt::Display,
    fs::File,
    io::{self, BufRead, BufReader, Read},
    path::Path,
};

use serde::Deserialize;
use sqlx::{AssertSqlSafe, Executor, PgConnection};
use zip::ZipArchive;

use super::{Error, FORMAT, MANIFEST, Manifest, Table, objects, tables};
use crate::{
    Actor, Db, Progress,
    services::{
        bus,
        rules::{Operation, Resource},
    },
    subjects::catalogue,
    wiring::{bulk, migrate},
};

const LARGEST_MANIFEST: u64 = 1024 * 1024;
const PIECE: usize = 256 * 1024;

const DROP_FUNCTIONS: &str = "
    do $$ begin
        execute (
            select coalesce('drop function ' || string_agg(oid::regprocedure::text, ', ') || ' cascade', 'select')
            from pg_proc
            where pronamespace = to_regnamespace(quote_ident(current_schema()))
              and not exists (select from pg_depend where objid = pg_proc.oid and deptype = 'e')
        );
    end $$";

/// A file that has been read through, and found whole.
pub struct Backup {
    archive: ZipArchive<File>,
    pub manifest: Manifest,
}

/// What any later format must still have.
#[derive(Deserialize)]
struct Origin {
    format: u32,
    release: String,
    migration: i64,
}

impl Backup {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let mut archive = ZipArchive::new(File::open(path)?).map_err(damaged)?;
        let mut json = Vec::new();
        archive
            .by_name(MANIFEST)
            .map_err(damaged)?
            .take(LARGEST_MANIFEST)
            .read_to_end(&mut json)
            .map_err(damaged)?;
        let origin: Origin = serde_json::from_slice(&json).map_err(damaged)?;
        if origin.format > FORMAT || !migrate::MIGRATIONS.version_exists(origin.migration) {
            return Err(Error::Newer(format!(
                "{}, with migration {}",
                origin.release, origin.migration
            )));
        }
        let manifest: Manifest = serde_json::from_slice(&json).map_err(damaged)?;
        for table in &manifest.tables {
            // Reading an entry to its end checks its CRC.
            let entry = archive.by_name(&table.entry()).map_err(damaged)?;
            if count_lines(entry).map_err(damaged)? != table.rows {
                return Err(miscounted(table));
            }
        }
        if objects::check(&mut archive).map_err(damaged)? != manifest.objects {
            return Err(damaged("it has the wrong number of files"));
        }
        Ok(Self { archive, manifest })
    }

    /// The names in the SQL are the database's own, never the file's.
    async fn load(
        &mut self,
        connection: &mut PgConnection,
        progress: &Progress,
    ) -> Result<(), Error> {
        let (mut done, all) = (0, self.archive.decompressed_size().unwrap_or(0) as u64);
        let lifted = bulk::lift(connection).await?;
        for table in tables(connection).await? {
            let kept = self
                .manifest
                .tables
                .iter()
                .find(|kept| kept.name == table.name && kept.columns == table.columns);
            let kept = kept.ok_or_else(|| damaged(format!("it lacks the table {}", table.name)))?;
            connection.execute(AssertSqlSafe(format!("truncate {}", table.name))).await?;
            let mut copy = connection
                .copy_in_raw(&format!("copy {} ({}) from stdin", table.name, table.columns))
                .await?;
            let (mut entry, mut piece) = (self.archive.by_name(&kept.entry())?, vec![0; PIECE]);
            while let length @ 1.. = entry.read(&mut piece)? {
                copy.send(&piece[..length]).await?;
                done += length as u64;
                progress.set(0..80, done, all);
            }
            if copy.finish().await? != kept.rows {
                return Err(miscounted(&table));
            }
        }
        connection
            .execute(
                "select setval(pg_get_serial_sequence('audit_log', 'id'), max(id)) from audit_log",
            )
            .await?;
        Ok(lifted.put_back(connection).await?)
    }
}

/// Builds the schema as it was, loads the rows, and applies the migrations that have come since. It is
/// one transaction, so a failure leaves the old data as it was.
pub async fn restore(
    db: &Db,
    actor: &Actor,
    backup: &mut Backup,
    may_replace: bool,
    progress: &Progress,
) -> Result<(), Error> {
    actor.require(Operation::Update, Resource::Installation)?;
    let mut own_connection = bulk::connect(db).await?;
    // Held to the end, so that a node which starts meanwhile waits here and not in the middle of its migrations.
    sqlx::migrate::Migrate::lock(&mut own_connection).await?;
    let mut tx = bulk::begin(&mut own_connection).await?;
    let connection = &mut *tx;
    if !may_replace && bulk::has_data(connection).await? {
        return Err(Error::HasData);
    }
    let before = sqlx::query!(
        r#"select overall, revision, currency, exists (select from nodes join pg_stat_activity on pid = listener) as "is_served!"
           from catalogue_revisions, site_revisions, settings"#
    );
    let before = before.fetch_one(&mut *connection).await?;
    let replaced_objects = objects::all(connection).await?;
    let (old_tables, old_definitions) =
        (bulk::table_names(connection).await?, definitions(connection).await?);
    connection
        .execute(AssertSqlSafe(format!(
            "drop table {} cascade; {DROP_FUNCTIONS}",
            old_tables.join(", ")
        )))
        .await?;

    migrate::MIGRATIONS.run_direct(Some(backup.manifest.migration), connection, false).await?;
    backup.load(connection, progress).await?;
    connection.execute("set constraints all immediate").await?;
    migrate::MIGRATIONS.run_direct(None, connection, false).await?;
    migrate::settle_privileges(connection).await?;

    let new_definitions = definitions(connection).await?;
    if let Some(lost) = old_definitions.into_iter().find(|name| !new_definitions.contains(name)) {
        return Err(Error::WouldDrop(lost));
    }
    // The counts go on from where they were, so that a running server drops all that it has kept.
    let currency = sqlx::query_scalar!(
        "with catalogue as (update catalogue_revisions set published = published + $1 + 1, overall = overall + $1 + 1),
              site as (update site_revisions set revision = revision + $2)
         select currency from settings",
        before.overall,
        before.revision,
    );
    let currency = currency.fetch_one(&mut *connection).await?;
    if before.is_served && currency != before.currency {
        return Err(Error::OtherCurrency(currency));
    }
    catalogue::index_the_rest_within(db, connection).await?;
    objects::load(db, connection, &mut backup.archive, &replaced_objects, progress).await?;
    bus::reconnect_everyone(&mut *connection).await?;
    Ok(bulk::commit(tx).await?)
}

/// What dropping the schema's contents can take with it. A view in another schema goes with its tables.
async fn definitions(connection: &mut PgConnection) -> sqlx::Result<Vec<String>> {
    let names = sqlx::query_scalar!(
        r#"select oid::regclass::text as "name!" from pg_class
           where relpersistence <> 't' and (
               relkind in ('v', 'm') or (relkind = 'r' and relnamespace = to_regnamespace(quote_ident(current_schema())))
           )
           union all
           select oid::regprocedure::text from pg_proc where pronamespace = to_regnamespace(quote_ident(current_schema()))"#
    );
    names.fetch_all(connection).await
}

fn count_lines(entry: impl Read) -> io::Result<u64> {
    let (mut entry, mut lines) = (BufReader::with_capacity(PIECE, entry), 0);
    while entry.skip_until(b'\n')? > 0 {
        lines += 1;
    }
    Ok(lines)
}

fn miscounted(table: &Table) -> Error {
    damaged(format!("the table {} has the wrong number of rows", table.name))
}

fn damaged(cause: impl Display) -> Error {
    Error::Damaged(cause.to_string())
}
