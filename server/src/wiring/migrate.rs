use sqlx::{
    Executor, PgConnection,
    migrate::{MigrateError, Migrator},
};

use super::open_error::OpenError;

pub static MIGRATIONS: Migrator = sqlx::migrate!();

/// Row-level security does not bind a superuser, so such a connection switches to this role.
const ORDINARY_ROLE: &str = "showroom_app";

/// Roles belong to the whole server, where another installation may be creating this one too.
const GRANT_ORDINARY_ROLE: &str = "
    do $$ begin
        if not (select rolsuper or rolbypassrls from pg_roles where rolname = current_user) then
            return;
        end if;
        perform pg_advisory_xact_lock(hashtext('showroom_app'));
        begin
            if to_regrole('showroom_app') is null then
                create role showroom_app nologin;
            end if;
        exception when duplicate_object or unique_violation then null;
        end;
        if not pg_has_role('showroom_app', 'member') then
            grant showroom_app to current_user;
        end if;
        execute format('grant usage on schema %I to showroom_app', current_schema());
        execute format(
            'grant select, insert, update, delete on all tables in schema %I to showroom_app', current_schema());
    end $$";

/// Applies what is missing, under sqlx's lock. Returns the role that connections must switch to.
pub(super) async fn run(connection: &mut PgConnection) -> Result<Option<&'static str>, OpenError> {
    let server = sqlx::query!(
        r#"select current_setting('server_encoding') as "encoding!", rolsuper or rolbypassrls as "bypasses_rules!"
           from pg_roles where rolname = current_user"#
    )
    .fetch_one(&mut *connection)
    .await?;
    if server.encoding != "UTF8" {
        return Err(OpenError::Encoding(server.encoding));
    }
    connection.execute("set client_min_messages = warning").await?;
    match MIGRATIONS.run_direct(None, &mut *connection, false).await {
        Err(MigrateError::VersionMissing(version)) => {
            let name =
                sqlx::query_scalar("select description from _sqlx_migrations where version = $1")
                    .bind(version);
            return Err(OpenError::Newer { version, name: name.fetch_one(connection).await? });
        }
        outcome => outcome?,
    }
    grant(connection).await?;
    Ok(server.bypasses_rules.then_some(ORDINARY_ROLE))
}

/// Opens the tables to the ordinary role, if the connection's user needs one.
pub async fn grant(connection: &mut PgConnection) -> sqlx::Result<()> {
    connection.execute(GRANT_ORDINARY_ROLE).await.map(drop)
}
