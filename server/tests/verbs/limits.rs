use futures::future::join_all;
use server::{
    Client, accounts,
    db::Config,
    testing::{PASSWORD, TestDb, account, client},
};

use crate::{log_in_form, refusal};

async fn limited() -> TestDb {
    TestDb::with(Config { has_rate_limits: true, ..Config::default() }).await
}

fn from(address: &str) -> Client {
    Client::new(address.parse().unwrap(), "", None).unwrap()
}

async fn status(db: &TestDb, client: Client, email: &str, password: &str) -> u16 {
    accounts::log_in(db, &db.session(), &client, &log_in_form(email, password))
        .await
        .map_or_else(|error| error.status(), |_| 200)
}

#[tokio::test]
async fn guesses_made_at_once_cannot_overrun_the_limit_whether_or_not_the_account_exists() {
    let db = limited().await;
    db.user("Ada", "viewer").await;
    for email in ["ada@example.com", "nobody@example.com"] {
        // One subscriber's addresses count as one.
        let guesses =
            (0..15).map(|host| status(&db, from(&format!("2001:db8::{host}")), email, "a guess"));
        let mut statuses = join_all(guesses).await;
        statuses.sort_unstable();
        assert_eq!(statuses, [[401; 10].as_slice(), &[429; 5]].concat());
    }
}

#[tokio::test]
async fn strangers_cannot_lock_an_owner_out_of_a_browser_that_they_have_used() {
    let db = limited().await;
    let own_browser = client();
    accounts::sign_up(&db, &db.session(), &own_browser, account("Ada")).await.unwrap();
    for guess in 0..40 {
        status(&db, from(&format!("127.0.0.{}", 1 + guess / 10)), "ada@example.com", "a guess")
            .await;
    }
    assert_eq!(status(&db, client(), "ada@example.com", PASSWORD).await, 429);
    assert_eq!(status(&db, own_browser, "ada@example.com", PASSWORD).await, 200);
}

#[tokio::test]
async fn an_office_is_slowed_neither_by_its_logins_nor_by_one_colleagues_mistakes() {
    let db = limited().await;
    db.user("Ada", "viewer").await;
    for _ in 0..12 {
        status(&db, client(), "bo@example.com", "forgotten").await;
    }
    for _ in 0..35 {
        assert_eq!(status(&db, client(), "ada@example.com", PASSWORD).await, 200);
    }
}

#[tokio::test]
async fn a_limit_lifts_when_its_time_has_passed() {
    let db = limited().await;
    let email = "nobody@example.com".parse().unwrap();
    for _ in 0..3 {
        accounts::request_reset(&db, &client(), &email).await.unwrap();
    }
    assert_eq!(refusal(accounts::request_reset(&db, &client(), &email).await), 429);
    db.database.execute("update throttles set rested_at = rested_at - interval '10 minutes'").await;
    accounts::request_reset(&db, &client(), &email).await.unwrap();
}

#[tokio::test]
async fn one_account_cannot_take_all_of_a_nodes_sockets() {
    let db = limited().await;
    let (ada, mut sockets) = (db.user("Ada", "viewer").await, Vec::new());
    for _ in 0..100 {
        sockets.push(server::chat::subscribe(&db, &ada).await.unwrap());
    }
    assert_eq!(refusal(server::chat::subscribe(&db, &ada).await.map(drop)), 429);
    server::chat::subscribe(&db, &db.user("Bo", "viewer").await).await.unwrap();
    sockets.pop();
    server::chat::subscribe(&db, &ada).await.unwrap();
}
