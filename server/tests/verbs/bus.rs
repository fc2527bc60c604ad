use std::time::Duration;

use serde_json::Value;
use server::{
    accounts,
    bus::{self, Subscription},
    chat,
    testing::{self, TestDb, account, client},
};

use crate::{conversation, message, refusal};

/// The next frame, or `None` if the socket is to close.
pub async fn next(subscription: &mut Subscription) -> Option<Value> {
    let frame = tokio::time::timeout(Duration::from_secs(20), subscription.next()).await.unwrap();
    frame.map(|json| serde_json::from_str(&json).unwrap())
}

/// The next frame of one type.
pub async fn next_of(subscription: &mut Subscription, kind: &str) -> Value {
    loop {
        let frame = next(subscription).await.unwrap();
        if frame["type"] == kind {
            return frame;
        }
    }
}

#[tokio::test]
async fn a_socket_that_is_not_read_is_dropped_and_the_others_get_everything() {
    let db = TestDb::new().await;
    let (ada, bo) = (db.user("Ada", "viewer").await, db.user("Bo", "viewer").await);
    let id = conversation(&db, &ada, &bo).await;
    let ((_, mut stalled), (_, mut reading)) =
        (chat::subscribe(&db, &bo).await.unwrap(), chat::subscribe(&db, &bo).await.unwrap());
    for round in 0..11 {
        let forms: Vec<_> = (0..100).map(|_| message("Hello")).collect();
        futures::future::try_join_all(forms.iter().map(|form| chat::send(&db, &ada, id, form)))
            .await
            .unwrap();
        for seq in 1..=100 {
            assert_eq!(next(&mut reading).await.unwrap()["seq"], round * 100 + seq);
        }
    }
    assert_eq!(next(&mut stalled).await, None);
}

#[tokio::test]
async fn a_message_too_long_for_notify_reaches_another_node_whole() {
    let db = TestDb::new().await;
    let other_node = testing::open(db.database.as_owner()).await;
    bus::listen(&other_node).await.unwrap();
    let (ada, bo) = (db.user("Ada", "viewer").await, db.user("Bo", "viewer").await);
    let (_, mut socket) = chat::subscribe(&other_node, &bo).await.unwrap();
    let body = "🪄".repeat(4000);
    chat::send(&db, &ada, conversation(&db, &ada, &bo).await, &message(&body)).await.unwrap();
    assert_eq!(next_of(&mut socket, "message").await["body"], body);
}

#[tokio::test]
async fn a_third_person_hears_nothing() {
    let db = TestDb::new().await;
    let (ada, bo, cy) = (
        db.user("Ada", "viewer").await,
        db.user("Bo", "viewer").await,
        db.user("Cy", "admin").await,
    );
    let (_, mut socket) = chat::subscribe(&db, &cy).await.unwrap();
    chat::send(&db, &ada, conversation(&db, &ada, &bo).await, &message("private")).await.unwrap();
    chat::send(&db, &ada, conversation(&db, &ada, &cy).await, &message("for Cy")).await.unwrap();
    assert_eq!(next(&mut socket).await.unwrap()["body"], "for Cy");
}

#[tokio::test]
async fn a_logout_closes_that_sessions_sockets_and_opens_no_more() {
    let db = TestDb::new().await;
    bus::listen(&db).await.unwrap();
    let session = db.session();
    accounts::sign_up(&db, &session, &client(), account("Ada")).await.unwrap();
    let ada = db.actor(&session).await;
    let (_, mut socket) = chat::subscribe(&db, &ada).await.unwrap();
    accounts::log_out(&session).await.unwrap();
    assert_eq!(next(&mut socket).await, None);
    assert_eq!(refusal(chat::subscribe(&db, &ada).await.map(drop)), 401);
}

#[tokio::test]
async fn sockets_close_when_the_bus_is_cut_so_that_their_clients_catch_up() {
    let db = TestDb::new().await;
    bus::listen(&db).await.unwrap();
    let (_, mut socket) = chat::subscribe(&db, &db.user("Ada", "viewer").await).await.unwrap();
    db.database.set_reachable(false).await;
    assert_eq!(next(&mut socket).await, None);
}
