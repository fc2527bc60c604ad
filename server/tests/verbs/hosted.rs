//! Databases as hosted providers hand them out.

use serde_json::json;
use server::{
    Actor::System,
    Db, Progress,
    backup::{self, Backup},
    catalogue,
    db::Config,
    testing::{self, EmptyDatabase, TestDb},
};
use sqlx::{AssertSqlSafe, ConnectOptions, Executor};

use crate::{catalogue::numbers, conversation, message};

fn owner(database: &EmptyDatabase) -> String {
    database.as_owner().get_username().to_owned()
}

async fn is_true(database: &EmptyDatabase, condition: &str) -> bool {
    let answer = sqlx::query_scalar(AssertSqlSafe(format!("select {condition}")));
    answer.fetch_one(&mut database.inspect().await).await.unwrap()
}

/// On a server of its own, because the ordinary role must not be there yet.
#[tokio::test]
async fn a_user_who_bypasses_row_security_but_is_no_superuser_starts_and_is_bound() {
    let folder = tempfile::tempdir().unwrap();
    let postgres = server::db::private::PrivatePostgres::start(folder.path()).unwrap();
    let mut superuser = postgres.connect_options().connect().await.unwrap();
    for statement in ["create role hosted login bypassrls", "create database hosted owner hosted"] {
        superuser.execute(statement).await.unwrap();
    }
    let options = postgres.connect_options().username("hosted").database("hosted");
    let refusal = Db::open(options.clone(), Config::default()).await.err().unwrap().to_string();
    assert!(refusal.contains("grant showroom_app to hosted"), "{refusal}");

    superuser.execute("alter role hosted createrole").await.unwrap();
    let db = testing::open(options).await;
    server::people::add_user(&db, &System, testing::account("Ada"), "viewer").await.unwrap();
    assert_eq!(testing::rows_visible_to(&db, &System, "audit_log").await, 1);
    assert_eq!(testing::rows_visible_to(&db, &server::Actor::Visitor, "audit_log").await, 0);
}

#[tokio::test]
async fn a_pg_trgm_in_another_schema_still_corrects_spelling() {
    for is_superuser in [false, true] {
        let database = EmptyDatabase::create().await;
        database
            .execute("create schema extensions; create extension pg_trgm schema extensions")
            .await;
        if !is_superuser {
            let refusal = Db::open(database.as_owner(), Config::default()).await.err().unwrap();
            assert!(refusal.to_string().contains("grant usage on schema extensions"), "{refusal}");
            database
                .execute(&format!("grant usage on schema extensions to {}", owner(&database)))
                .await;
        }
        let db =
            testing::open(if is_superuser { database.as_superuser() } else { database.as_owner() })
                .await;
        let lantern =
            serde_json::from_value(json!({"number": "1", "name": "Brass lantern"})).unwrap();
        catalogue::create(&db, &System, lantern).await.unwrap();
        assert_eq!(numbers(&db, &System, "lanturn").await, ["1"]);
    }
}

#[tokio::test]
async fn default_grants_open_nothing_to_the_public_and_the_companys_own_tables_keep_theirs() {
    let database = EmptyDatabase::create().await;
    let grants = ["tables", "functions", "sequences"].map(|kind| {
        format!(
            "alter default privileges for role {} grant all on {kind} to anon, pg_monitor",
            owner(&database)
        )
    });
    let role = "do $$ begin create role anon; exception when duplicate_object then null; end $$";
    let own = format!("set role {}; create table newsletter ()", owner(&database));
    database.execute(&format!("{role}; {}; {own}", grants.join(";"))).await;
    let db = TestDb::on(database).await;
    let open_to_anon = "(select array_agg(relname::text) from pg_class
                         where relnamespace = 'public'::regnamespace and relacl::text like '%anon=%') = '{newsletter}'";
    assert!(is_true(&db.database, open_to_anon).await);
    assert!(
        !is_true(&db.database, "has_function_privilege('anon', 'settle_products()', 'execute')")
            .await
    );
    // A reader that the operator chose is no business of ours.
    assert!(is_true(&db.database, "has_table_privilege('pg_monitor', 'products', 'select')").await);

    db.database.execute("drop table newsletter").await;
    let file = tempfile::NamedTempFile::new().unwrap();
    backup::take(&db, &System, file.path(), &Progress::default()).await.unwrap();
    let mut backup = Backup::open(file.path()).unwrap();
    backup::restore(&db, &System, &mut backup, true, &Progress::default()).await.unwrap();
    assert!(!is_true(&db.database, "has_table_privilege('anon', 'users', 'select')").await);
}

#[tokio::test]
async fn a_roles_time_limit_does_not_cut_off_a_backup_or_a_restore() {
    let first = TestDb::new().await;
    let (ada, bo) = (first.user("Ada", "viewer").await, first.user("Bo", "viewer").await);
    server::chat::send(&first, &ada, conversation(&first, &ada, &bo).await, &message("Hello"))
        .await
        .unwrap();
    // Reading a message, or making a table, now takes longer than the role allows.
    let slow = format!(
        "alter role {} set statement_timeout = '1s';
         create policy slowly on messages as restrictive using ((select true from pg_sleep(1.2)))",
        owner(&first.database)
    );
    first.database.execute(&slow).await;
    let (db, file) =
        (testing::open(first.database.as_owner()).await, tempfile::NamedTempFile::new().unwrap());
    let manifest = backup::take(&db, &System, file.path(), &Progress::default()).await.unwrap();
    assert_eq!(manifest.rows_of("messages"), 1);

    let slow = "create schema traps;
                create function traps.dawdle() returns event_trigger language plpgsql as $$
                    begin if current_query() like 'drop table%' then perform pg_sleep(1.2); end if; end $$;
                create event trigger dawdle on ddl_command_start when tag in ('DROP TABLE') execute function traps.dawdle()";
    first.database.execute(slow).await;
    let mut backup = Backup::open(file.path()).unwrap();
    backup::restore(&db, &System, &mut backup, true, &Progress::default()).await.unwrap();
}
