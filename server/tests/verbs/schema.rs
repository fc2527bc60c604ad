//! The migrations make the database. These hold the SQL that is kept for reading to what they make.

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

use server::testing::{EmptyDatabase, TestDb};
use sqlx::{AssertSqlSafe, ConnectOptions, Executor};

/// Both sides are described by one Postgres, so neither its version nor a file's layout matters.
const DEFINITIONS: &str = "
    with relations as (
        select * from pg_class where relnamespace = 'public'::regnamespace and relname !~ '^_sqlx'
    )
    select concat_ws(' ', relname, relkind, relpersistence, relrowsecurity, relforcerowsecurity, reloptions,
                     case relkind when 'v' then pg_get_viewdef(oid) when 'i' then pg_get_indexdef(oid) end)
    from relations
    union all
    select concat_ws(' ', relname, attname, format_type(atttypid, atttypmod), attnotnull, attcollation::regcollation,
                     attidentity, attgenerated, attstorage, attstattarget, pg_get_expr(adbin, adrelid))
    from relations join pg_attribute on attrelid = relations.oid
    left join pg_attrdef on (adrelid, adnum) = (attrelid, attnum)
    where relkind = 'r' and attnum > 0 and not attisdropped
    union all
    select concat_ws(' ', relname, conname, pg_get_constraintdef(pg_constraint.oid))
    from relations join pg_constraint on conrelid = relations.oid where contype <> 'n'
    union all
    select pg_get_triggerdef(oid) from pg_trigger where not tgisinternal
    union all
    select pg_get_functiondef(oid) from pg_proc where pronamespace = 'public'::regnamespace and probin is null
    union all
    select pg_policies::text from pg_policies";

const FUNCTIONS: &str = "select proname::text from pg_proc where pronamespace = 'public'::regnamespace and probin is null";

async fn texts(database: &EmptyDatabase, sql: &str) -> BTreeSet<String> {
    let texts = sqlx::query_scalar(AssertSqlSafe(sql));
    texts.fetch_all(&mut database.inspect().await).await.unwrap().into_iter().collect()
}

async fn run_file(database: &EmptyDatabase, file: &Path) {
    let mut connection = database.as_owner().connect().await.unwrap();
    let outcome = connection.execute(AssertSqlSafe(fs::read_to_string(file).unwrap())).await;
    outcome.unwrap_or_else(|error| panic!("{}: {error}", file.display()));
}

fn sql_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let below = paths.flat_map(|path| if path.is_dir() { sql_files(&path) } else { vec![path] });
    below.filter(|path| path.extension().is_some_and(|extension| extension == "sql")).collect()
}

#[track_caller]
fn assert_same(migrated: &BTreeSet<String>, kept: &BTreeSet<String>, advice: &str) {
    let only = |one: &BTreeSet<String>, other| Vec::from_iter(one - other).join("\n");
    assert!(
        migrated == kept,
        "{advice}\n\nonly in the migrations:\n{}\n\nonly in the files:\n{}",
        only(migrated, kept),
        only(kept, migrated)
    );
}

#[tokio::test]
async fn each_function_and_policy_stands_beside_its_callers_as_it_is_now() {
    let (db, files) =
        (TestDb::new().await, sql_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")));
    let names = files.iter().map(|file| file.file_stem().unwrap().to_string_lossy().into_owned());
    let names = names.filter(|name| name != "policies").collect();
    assert_same(
        &texts(&db.database, FUNCTIONS).await,
        &names,
        "Each function has a file of its name.",
    );

    let migrated = texts(&db.database, DEFINITIONS).await;
    let drops = "select format('drop policy %I on %I', policyname, tablename) from pg_policies";
    db.database.execute(&Vec::from_iter(texts(&db.database, drops).await).join(";")).await;
    for file in &files {
        let start = format!("create or replace function {}(", file.file_stem().unwrap().display());
        let has_function = fs::read_to_string(file).unwrap().contains(&start);
        assert!(
            has_function || file.ends_with("policies.sql"),
            "{} lacks: {start}",
            file.display()
        );
        run_file(&db.database, file).await;
    }
    let advice = "A function or a policy changes in its file, and in a new migration.";
    assert_same(&migrated, &texts(&db.database, DEFINITIONS).await, advice);
}

#[tokio::test]
async fn the_schema_file_makes_what_the_migrations_make() {
    let (migrated, made) = (TestDb::new().await, EmptyDatabase::create().await);
    run_file(&made, &Path::new(env!("CARGO_MANIFEST_DIR")).join("schema.sql")).await;
    let definitions = texts(&migrated.database, DEFINITIONS).await;
    assert!(definitions.iter().any(|each| each.contains("FUNCTION public.send_messages")));
    assert_same(&definitions, &texts(&made, DEFINITIONS).await, "Run scripts/sqlx-prepare.");
}
