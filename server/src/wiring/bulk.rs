//! A transaction for loading many rows, with what would slow or refuse a COPY lifted until it ends.

use sqlx::{AssertSqlSafe, Connection, Executor, PgConnection, PgTransaction};

use crate::{Db, Error, Result, ground::db::NO_TIME_LIMITS};

const LOCK_ATTEMPTS: usize = 40;

/// Each statement that lifts something, with the one that puts it back, in the order of putting back.
const OBSTACLES: &str = "
    with tables as (
        select oid, oid::regclass as name, relforcerowsecurity from pg_class
        where relkind = 'r' and relnamespace = to_regnamespace(quote_ident(current_schema()))
    )
    select lift, put_back from (
        select 1, format('drop index %s', indexrelid::regclass), pg_get_indexdef(indexrelid)
        from tables join pg_index on indrelid = tables.oid where not indisunique
        union all
        select 2, format('alter table %s drop constraint %I', name, conname),
                  format('alter table %s add constraint %I %s', name, conname, pg_get_constraintdef(pg_constraint.oid))
        from tables join pg_constraint on conrelid = tables.oid where contype = 'f'
        union all
        select 3, format('alter table %s disable trigger user', name), format('alter table %s enable trigger user', name)
        from tables
        union all
        select 4, format('alter table %s no force row level security', name),
                  format('alter table %s force row level security', name)
        from tables where relforcerowsecurity
    ) obstacles (step, lift, put_back) order by step";

/// What has been lifted.
#[must_use]
pub(crate) struct Lifted(Vec<String>);

/// A connection of its own, as the tables' owner.
pub(crate) async fn connect(db: &Db) -> Result<PgConnection> {
    let mut connection = db.pool.acquire().await?.detach();
    connection
        .execute(
            "set role none; set maintenance_work_mem = '256MB'; set client_min_messages = error",
        )
        .await?;
    connection.execute(NO_TIME_LIMITS).await?;
    Ok(connection)
}

/// A transaction that has all the tables to itself.
pub(crate) async fn begin(connection: &mut PgConnection) -> Result<PgTransaction<'_>> {
    let mut tx =
        connection.begin_with("begin; set local showroom.system = on; savepoint unlocked").await?;
    // It gives way before Postgres would look for a deadlock, so that a running server is never the loser.
    let tables = table_names(&mut tx).await?.join(", ");
    let lock = format!(
        "set local lock_timeout = '500ms'; lock table {tables}; set local lock_timeout = 0; release unlocked"
    );
    for _ in 0..LOCK_ATTEMPTS {
        match tx.execute(AssertSqlSafe(&*lock)).await {
            Err(sqlx::Error::Database(error))
                if matches!(error.code().as_deref(), Some("55P03" | "40P01")) =>
            {
                tx.execute("rollback to unlocked").await?
            }
            outcome => return Ok(outcome.map(|_| tx)?),
        };
    }
    Err(Error::Refused("The database is too busy. Stop the server, and try again.".to_owned()))
}

pub(crate) async fn commit(mut tx: PgTransaction<'_>) -> Result {
    tx.execute("analyze").await?;
    Ok(tx.commit().await?)
}

/// Whether anyone has put anything in.
pub(crate) async fn has_data(connection: &mut PgConnection) -> Result<bool> {
    let has_data = sqlx::query_scalar!(
        r#"select exists (select from users) or exists (select from products) as "has_data!""#
    );
    Ok(has_data.fetch_one(connection).await?)
}

/// Quoted for SQL.
pub(crate) async fn table_names(connection: &mut PgConnection) -> Result<Vec<String>> {
    let names = sqlx::query_scalar!(
        r#"select quote_ident(tablename) as "name!" from pg_tables where schemaname = current_schema() order by 1"#
    );
    Ok(names.fetch_all(connection).await?)
}

pub(crate) async fn lift(connection: &mut PgConnection) -> Result<Lifted> {
    let obstacles: Vec<(String, String)> =
        sqlx::query_as(OBSTACLES).fetch_all(&mut *connection).await?;
    let (lifts, put_backs): (Vec<_>, _) = obstacles.into_iter().unzip();
    connection.execute(AssertSqlSafe(lifts.join(";"))).await?;
    Ok(Lifted(put_backs))
}

impl Lifted {
    /// Builds the indexes and checks the foreign keys, over all rows at once.
    pub async fn put_back(self, connection: &mut PgConnection) -> Result {
        connection.execute(AssertSqlSafe(self.0.join(";"))).await?;
        Ok(())
    }
}
