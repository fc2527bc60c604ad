//! The database itself, and the work that waits in it.

use model::health::Verdict::{Failing, Fine, Hint, Warning};

use super::{Said, Surroundings, unchecked};
use crate::{Db, Result, ground::private};

pub async fn state(db: Result<&Db, &str>, around: &Surroundings) -> Result<Said> {
    let db = match db {
        Ok(db) => db,
        Err(cause) if around.data_folder.as_ref().is_some_and(|folder| !folder.exists()) => {
            let advice = "Start Showroom to make one, or run this in the folder whose .env has the settings.";
            return Ok((Hint, format!("There is none: {cause}. {advice}")));
        }
        Err(cause) => {
            let setting =
                if around.data_folder.is_some() { "SHOWROOM_DATA_DIR" } else { "DATABASE_URL" };
            return Ok((Failing, format!("It cannot be opened: {cause}. Check {setting}.")));
        }
    };
    let server = sqlx::query!(
        r#"select split_part(current_setting('server_version'), ' ', 1) as "version!",
                  pg_size_pretty(pg_database_size(current_database())) as "size!",
                  (select extnamespace::regnamespace::text from pg_extension
                   where extname = 'pg_trgm' and not has_schema_privilege(extnamespace, 'usage')) as closed_schema,
                  (select string_agg(distinct grantee::regrole::text, ', ') from pg_class, aclexplode(relacl)
                   where pg_class.oid = 'users'::regclass and privilege_type = 'SELECT'
                     and grantee not in (relowner, coalesce(to_regrole('showroom_app'), 0))) as readers"#
    );
    let server = server.fetch_one(&db.pool).await?;
    let place = around.data_folder.as_ref().map(|folder| format!(" in {}", folder.display()));
    let state =
        format!("Postgres {}, with {}{}.", server.version, server.size, place.unwrap_or_default());
    let folder = around.data_folder.clone();
    let versions = tokio::task::spawn_blocking(move || private::versions(&folder?).ok()).await;
    Ok(match (server.closed_schema, server.readers, versions.ok().flatten()) {
        (Some(schema), ..) => (
            Failing,
            format!(
                "Searches fail, because pg_trgm's schema is closed. Have its owner run: grant usage on schema {schema} to public"
            ),
        ),
        (_, Some(readers), _) => (
            Warning,
            format!(
                "{state} Other roles can read the accounts: {readers}. Revoke that, unless it is meant."
            ),
        ),
        (.., Some((own, newest))) if newest > own => (
            Hint,
            format!(
                "{state} To move to Postgres {newest}, stop Showroom and run: showroom upgrade-postgres"
            ),
        ),
        _ => (Fine, state),
    })
}

/// Work is stuck if it has been due for a quarter of an hour, and nothing of its kind is moving.
pub async fn jobs(db: Option<&Db>) -> Result<Said> {
    let Some(db) = db else { return unchecked() };
    let stuck = sqlx::query_scalar!(
        r#"with long (ago) as (select now() - interval '15 minutes')
           select kind as "kind!" from long, lateral (values
               ('email', exists (select from outbox where due_at < ago)),
               ('pushes', exists (select from pushes where due_at < ago)),
               ('imports', (select max(greatest(claimed_until, created_at)) < ago from imports
                            where state in ('checking', 'applying', 'undoing'))),
               ('pictures', exists (select from picture_jobs where state = 'waiting' and due_at < ago)
                            and not exists (select from picture_jobs where due_at >= ago and attempts > 0)),
               ('feeds', exists (select from feeds where due_at < ago and not exists (
                            select from imports where feed_id = feeds.id and state in ('checking', 'checked', 'applying'))))
           ) queues (kind, is_stuck) where is_stuck"#
    );
    let stuck = stuck.fetch_all(&db.pool).await?.join(", ");
    Ok(if stuck.is_empty() {
        (Fine, "Nothing is stuck.".to_owned())
    } else {
        let advice = "Start Showroom if it is stopped, and otherwise look in its log.";
        (Failing, format!("Stuck for over 15 minutes: {stuck}. {advice}"))
    })
}
