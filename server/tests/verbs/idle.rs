//! A node with nothing to do asks the database nothing, and still misses no work.

use std::time::Duration;

use server::{
    Db, bus, chat, jobs,
    mail::Mailer,
    testing::{self, TestDb, eventually},
};
use sqlx::AssertSqlSafe;
use tokio::task::JoinHandle;

use crate::{conversation, message};

/// Longer than any job's pause and the nodes' heartbeat.
const QUIET: Duration = Duration::from_secs(3);
const LETTER: &str = r#"insert into outbox (id, recipient, letter, due_at)
                        values (gen_random_uuid(), 'ada@example.com', '{"changed": "email"}', now() + interval '2 seconds')"#;

async fn serving(db: &TestDb) -> (Db, JoinHandle<()>) {
    let node = testing::open(db.database.as_owner()).await;
    bus::listen(&node).await.unwrap();
    let mailer = Mailer {
        smtp: None,
        reply_to: None,
        imap: None,
        from: "shop@example.com".parse().unwrap(),
        origin: "http://localhost".to_owned(),
        links: |_, _| String::new(),
        pages: |_| String::new(),
        unread_delay: Duration::from_secs(2),
    };
    (node.clone(), tokio::spawn(async move { jobs::run(&node, &mailer).await }))
}

async fn text(db: &TestDb, sql: &str) -> String {
    let value = sqlx::query_scalar(AssertSqlSafe(format!("select ({sql})::text")));
    value.fetch_one(&mut db.database.inspect().await).await.unwrap()
}

async fn comes_true(db: &TestDb, condition: &str) {
    eventually(async || (text(db, condition).await == "true").then_some(())).await
}

async fn is_quiet(db: &TestDb) -> bool {
    let last = "select max(query_start) from pg_stat_activity where datname = current_database() and usename = datname";
    let before = text(db, last).await;
    tokio::time::sleep(QUIET).await;
    text(db, last).await == before
}

async fn falls_quiet(db: &TestDb) {
    for _ in 0..10 {
        if is_quiet(db).await {
            return;
        }
    }
    panic!("it went on asking");
}

#[tokio::test]
async fn two_idle_nodes_ask_nothing_and_wake_for_work_from_anywhere() {
    let db = TestDb::new().await;
    let (_first, _second) = (serving(&db).await, serving(&db).await);
    falls_quiet(&db).await;
    db.database.execute(LETTER).await;
    comes_true(&db, "not exists (select from outbox)").await;
    falls_quiet(&db).await;
}

#[tokio::test]
async fn an_unread_message_is_mailed_although_the_node_that_took_it_has_gone() {
    let db = TestDb::new().await;
    let (ada, bo) = (db.user("Ada", "viewer").await, db.user("Bo", "viewer").await);
    let id = conversation(&db, &ada, &bo).await;
    let ((leaving, its_jobs), _staying) = (serving(&db).await, serving(&db).await);
    falls_quiet(&db).await;
    chat::send(&leaving, &ada, id, &message("Hello")).await.unwrap();
    comes_true(&db, "not exists (select from conversations where push_is_due)").await;
    its_jobs.abort();
    comes_true(&db, "exists (select from members where mailed_seq = 1)").await;
}

#[tokio::test]
async fn nodes_watch_each_other_only_while_there_are_two_and_someone_is_online() {
    let db = TestDb::new().await;
    let (ada, (first, _jobs)) = (db.user("Ada", "viewer").await, serving(&db).await);
    let socket = chat::subscribe(&first, &ada).await.unwrap();
    falls_quiet(&db).await;

    // Silent for long, but at rest, and so not taken for dead.
    db.database.execute("update nodes set seen_at = now() - interval '1 hour'").await;
    let _second = serving(&db).await;
    assert_eq!(text(&db, "select count(*) from nodes, presence").await, "2");
    let roused = text(&db, "now() + interval '3 seconds'").await;
    comes_true(
        &db,
        &format!("select bool_and(not is_resting and seen_at > '{roused}') from nodes"),
    )
    .await;
    drop(socket);
    falls_quiet(&db).await;
}

#[tokio::test]
async fn a_database_that_has_gone_to_sleep_is_left_alone_until_it_is_needed() {
    let db = TestDb::new().await;
    let (node, _jobs) = serving(&db).await;
    // As long as a node must have been idle for a lost connection to mean that.
    tokio::time::sleep(Duration::from_secs(30)).await;
    falls_quiet(&db).await;
    falls_quiet(&db).await;
    db.database.set_reachable(false).await;
    db.database.set_reachable(true).await;
    db.database.execute(LETTER).await;
    tokio::time::sleep(QUIET).await;
    assert_eq!(
        text(&db, "select count(*) from pg_stat_activity where usename = current_database()").await,
        "0"
    );

    node.require_reachable().unwrap();
    comes_true(&db, "not exists (select from outbox)").await;
}
