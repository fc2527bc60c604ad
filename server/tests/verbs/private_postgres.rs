use std::{fs, path::Path};

use nix::{
    sys::signal::{Signal, kill},
    unistd::Pid,
};
use server::{
    Actor::System,
    db::private::{self, PrivatePostgres},
    people, testing,
};
use sqlx::{ConnectOptions, Executor};

fn postmaster(folder: &Path) -> Option<Pid> {
    let lock = fs::read_to_string(folder.join("postgres/postmaster.pid")).ok()?;
    Some(Pid::from_raw(lock.lines().next()?.parse().ok()?))
}

#[tokio::test]
async fn the_last_user_of_a_folder_stops_its_postgres() {
    let temporary = tempfile::tempdir().unwrap();
    // Too long for a socket's path, and with characters that a shell would trip on.
    let folder = temporary.path().join("it's a folder, ".repeat(8));
    let (first, second) =
        (PrivatePostgres::start(&folder).unwrap(), PrivatePostgres::start(&folder).unwrap());
    drop(first);
    let mut connection = second.connect_options().connect().await.unwrap();
    for (setting, expected) in [("fsync", "on"), ("listen_addresses", "")] {
        let value: String = sqlx::query_scalar("select current_setting($1)")
            .bind(setting)
            .fetch_one(&mut connection)
            .await
            .unwrap();
        assert_eq!(value, expected);
    }
    drop(second);
    assert_eq!(postmaster(&folder), None);
}

#[tokio::test]
async fn what_was_committed_survives_a_killed_postgres() {
    let folder = tempfile::tempdir().unwrap();
    let killed = std::sync::Arc::new(PrivatePostgres::start(folder.path()).unwrap());
    killed
        .connect_options()
        .connect()
        .await
        .unwrap()
        .execute("create table kept ()")
        .await
        .unwrap();
    kill(postmaster(folder.path()).unwrap(), Signal::SIGKILL).unwrap();
    let watchdog = tokio::spawn(killed.clone().keep_running());
    let mut connection =
        testing::eventually(async || killed.connect_options().connect().await.ok()).await;
    connection.execute("select from kept").await.unwrap();
    watchdog.abort();
    watchdog.await.unwrap_err();
}

#[test]
fn a_folder_of_another_major_version_says_so() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("postgres")).unwrap();
    fs::write(folder.path().join("postgres/PG_VERSION"), "99\n").unwrap();
    let refusal = PrivatePostgres::start(folder.path()).err().unwrap().to_string();
    assert!(refusal.contains("Postgres 99"), "{refusal}");
}

/// To the newest version, which may be the one that it has.
#[tokio::test]
async fn an_upgrade_moves_everything_and_keeps_the_old_directory() {
    let temporary = tempfile::tempdir().unwrap();
    let folder = &temporary.path().join("a long name ".repeat(9));
    let postgres = PrivatePostgres::start(folder).unwrap();
    let db = testing::open(postgres.connect_options()).await;
    people::add_user(&db, &System, testing::account("Ada"), "admin").await.unwrap();
    db.close().await;
    postgres
        .connect_options()
        .connect()
        .await
        .unwrap()
        .execute("create table their_own as select 1")
        .await
        .unwrap();
    let (own, newest) = private::versions(folder).unwrap();
    assert!(matches!(private::upgrade(folder, newest), Err(private::Error::InUse)));
    drop(postgres);
    assert!(matches!(private::upgrade(folder, 99), Err(private::Error::OtherVersion(99))));

    let old = private::upgrade(folder, newest).unwrap().old;
    assert!(old.ends_with(format!("postgres-{own}")) && old.join("PG_VERSION").exists());
    // As if the power had gone just before its last step.
    fs::rename(folder.join("postgres"), folder.join("postgres.upgraded")).unwrap();
    let postgres = PrivatePostgres::start(folder).unwrap();
    let db = testing::open(postgres.connect_options()).await;
    for table in ["users", "audit_log", "their_own"] {
        assert_eq!(testing::rows_visible_to(&db, &System, table).await, 1, "{table}");
    }
    people::add_user(&db, &System, testing::account("Bo"), "viewer").await.unwrap();
}
