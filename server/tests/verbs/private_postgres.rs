use std::{fs, path::Path};

use nix::{
    sys::signal::{Signal, kill},
    unistd::Pid,
};
use server::{db::private::PrivatePostgres, testing};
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
