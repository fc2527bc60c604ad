use sqlx::{
    AssertSqlSafe, Executor, PgConnection,
    migrate::{MigrateError, Migrator},
};

use super::{
    open_error::OpenError,
    privileges::{self, ORDINARY_ROLE},
};
use crate::ground::db::NO_TIME_LIMITS;

pub static MIGRATIONS: Migrator = sqlx::migrate!();

/// Applies what is missing, under sqlx's lock. Returns the statements that every connection must begin with.
pub(super) async fn run(connection: &mut PgConnection) -> Result<String, OpenError> {
    // A pg_trgm that was there first stays in its own schema. The others are spelled out, because `$user` changes with the role.
    let server = sqlx::query!(
        r#"select current_setting('server_encoding') as "encoding!", rolsuper or rolbypassrls as "bypasses_rules!",
                  (select string_agg(quote_ident(name), ', ')
                   from unnest(current_schemas(false) || array_remove(array[nspname], current_schema())) name
                   where name is not null and current_schema() is not null) as search_path,
                  nspname <> all (current_schemas(false)) as is_off_the_path,
                  case when not has_schema_privilege(pg_namespace.oid, 'usage') then quote_ident(nspname) end as closed_schema
           from pg_roles left join pg_namespace on pg_namespace.oid = (select extnamespace from pg_extension where extname = 'pg_trgm')
           where rolname = current_user"#
    )
    .fetch_one(&mut *connection)
    .await?;
    if server.encoding != "UTF8" {
        return Err(OpenError::Encoding(server.encoding));
    }
    let search_path =
        format!("set search_path = {}", server.search_path.ok_or(OpenError::NoSchema)?);
    if server.is_off_the_path == Some(true) {
        connection.execute(AssertSqlSafe(&*search_path)).await?;
    }
    connection.execute("set client_min_messages = warning").await?;
    connection.execute(NO_TIME_LIMITS).await?;
    match (MIGRATIONS.run_direct(None, &mut *connection, false).await, server.closed_schema) {
        (Err(MigrateError::VersionMissing(version)), _) => {
            let name =
                sqlx::query_scalar("select description from _sqlx_migrations where version = $1")
                    .bind(version);
            return Err(OpenError::Newer { version, name: name.fetch_one(connection).await? });
        }
        (Err(_), Some(schema)) => return Err(OpenError::ClosedSchema(schema)),
        (outcome, _) => outcome?,
    }
    settle_privileges(connection).await?;
    Ok(if server.bypasses_rules {
        format!("{search_path}; set role {ORDINARY_ROLE}")
    } else {
        search_path
    })
}

pub async fn settle_privileges(connection: &mut PgConnection) -> sqlx::Result<()> {
    let schema: Vec<_> = MIGRATIONS.iter().map(|migration| migration.sql.as_str()).collect();
    privileges::settle(connection, schema.into_iter()).await
}
