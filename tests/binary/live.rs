use nix::sys::signal::Signal;
use serde_json::json;
use uuid::Uuid;

use crate::harness::Site;

#[tokio::test]
async fn a_send_is_acknowledged_and_delivered_once_however_often_it_is_retried() {
    let site = Site::start().await;
    let (ada, bo) = (site.user("ada", "viewer").await, site.user("bo", "viewer").await);
    let (mut sender, mut receiver) =
        (ada.socket(None).await.unwrap(), bo.socket(Some(&bo.url)).await.unwrap());
    let conversation = ada.conversation_with(&bo).await;
    let (first, second) = (Uuid::new_v4(), Uuid::new_v4());
    for (client_id, body, seq) in [(first, "one", 1), (first, "one", 1), (second, "two", 2)] {
        sender.send(json!({"type": "send", "conversation": conversation, "client_id": client_id, "body": body})).await;
        let ack = loop {
            let frame = sender.next().await.unwrap();
            if frame["type"] != "message" {
                break frame;
            }
        };
        assert_eq!(
            [&ack["type"], &ack["client_id"], &ack["seq"]],
            [&json!("ack"), &json!(client_id), &json!(seq)]
        );
    }
    for body in ["one", "two"] {
        let frame = receiver.next().await.unwrap();
        assert_eq!(
            [&frame["type"], &frame["body"], &frame["sender"]],
            [&json!("message"), &json!(body), &json!(ada.id)]
        );
    }
}

#[tokio::test]
async fn a_bad_frame_gets_an_error_and_a_huge_one_closes_the_socket() {
    let site = Site::start().await;
    let (ada, bo) = (site.user("ada", "viewer").await, site.user("bo", "viewer").await);
    let (conversation, client_id) = (ada.conversation_with(&bo).await, Uuid::new_v4());
    let mut socket = ada.socket(None).await.unwrap();
    for (conversation, body, status) in [
        (&*conversation, json!(""), 422),
        (&conversation, json!("a".repeat(10_001)), 422),
        (&conversation, json!("a\0b"), 422),
        (&conversation, json!(7), 400),
        ("elsewhere", json!("hello"), 404),
    ] {
        socket.send(json!({"type": "send", "conversation": conversation, "client_id": client_id, "body": body})).await;
        let frame = socket.next().await.unwrap();
        assert_eq!(
            [&frame["type"], &frame["client_id"], &frame["status"]],
            [&json!("error"), &json!(client_id), &json!(status)]
        );
    }
    socket.send("not JSON").await;
    assert_eq!(socket.next().await.unwrap()["type"], "error");
    socket.send("a".repeat(200_000)).await;
    assert_eq!(socket.next().await, None);
}

#[tokio::test]
async fn a_socket_needs_a_user_and_this_sites_origin() {
    let site = Site::start().await;
    assert_eq!(site.visitor().socket(None).await.err(), Some(401));
    assert_eq!(
        site.user("ada", "viewer").await.socket(Some("https://example.com")).await.err(),
        Some(403)
    );
}

#[tokio::test]
async fn a_server_that_is_told_to_stop_closes_its_sockets() {
    let mut site = Site::start().await;
    let mut socket = site.user("ada", "viewer").await.socket(None).await.unwrap();
    assert!(site.process.stop(Signal::SIGTERM).success());
    assert_eq!(socket.next().await, None);
}
