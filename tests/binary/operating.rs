//! What whoever runs the server depends on.

use std::{
    fs::{self, File},
    os::unix::fs::PermissionsExt,
};

use nix::sys::signal::Signal;
use reqwest::Method;
use serde_json::{Value, json};
use server::testing::{EmptyDatabase, PASSWORD, eventually};
use tokio::io::{AsyncReadExt, AsyncWriteExt};

use crate::harness::{Answer, Client, Process, Site, run, showroom};

/// A login whose body has been asked for, but not sent.
async fn unfinished_request(site: &Site) -> tokio::net::TcpStream {
    let mut stream = site.connect().await;
    let head = "POST /api/v1/login HTTP/1.1\r\nhost: x\r\ncontent-type: application/json\r\ncontent-length: 2\r\nexpect: 100-continue\r\n\r\n";
    stream.write_all(head.as_bytes()).await.unwrap();
    let mut go_on = [0; 25];
    stream.read_exact(&mut go_on).await.unwrap();
    assert!(go_on.starts_with(b"HTTP/1.1 100"));
    stream
}

#[tokio::test]
async fn past_its_limit_a_node_refuses_at_once_and_abandoned_requests_give_their_places_back() {
    let site = Site::with(&[("SHOWROOM_MAX_REQUESTS", "2")]).await;
    let (visitor, held) =
        (site.visitor(), [unfinished_request(&site).await, unfinished_request(&site).await]);
    let refused = visitor.get("/api/v1/products").await;
    assert_eq!((&refused.expect(503)["status"], refused.header("retry-after")), (&json!(503), "1"));
    visitor.get("/healthz").await.expect(200);
    drop(held);
    eventually(async || (visitor.get("/api/v1/products").await.status == 200).then_some(())).await;
}

#[tokio::test]
async fn a_server_that_is_told_to_stop_finishes_its_requests() {
    let mut site = Site::start().await;
    let mut socket = site.user("ada", "viewer").await.socket(None).await.unwrap();
    let mut stream = unfinished_request(&site).await;
    site.process.signal(Signal::SIGTERM);
    assert_eq!(socket.closing_code().await, Some(1012));
    stream.write_all(b"{}").await.unwrap();
    let mut answer = String::new();
    stream.read_to_string(&mut answer).await.unwrap();
    assert!(answer.starts_with("HTTP/1.1 422"), "{answer}");
    assert!(site.process.stop(Signal::SIGTERM).success());
}

#[tokio::test]
async fn metrics_need_the_token_and_without_one_there_are_none() {
    Site::start().await.visitor().get("/metrics").await.expect(404);
    let site = Site::with(&[("SHOWROOM_METRICS_TOKEN", "secret")]).await;
    let ada = site.user("ada", "admin").await;
    let _socket = ada.socket(None).await.unwrap();
    let ask = |token| Answer::to(ada.request(Method::GET, "/metrics").bearer_auth(token));
    ada.get("/metrics").await.expect(401);
    ask("secreT").await.expect(401);
    assert!(ask("secret").await.text.contains("\nshowroom_sockets 1\n"));
}

#[tokio::test]
async fn a_request_is_logged_under_its_id_and_without_its_query() {
    let (database, log) = (EmptyDatabase::create().await, tempfile::NamedTempFile::new().unwrap());
    let settings =
        [("DATABASE_URL", &*database.url()), ("SHOWROOM_LOG_FORMAT", "json"), ("RUST_LOG", "info")];
    let server =
        Process::start(showroom().envs(settings).stderr(File::create(log.path()).unwrap()));
    let request = Client::new(&server.url)
        .request(Method::POST, "/reset-password?token=hunter2")
        .header("x-request-id", "forged");
    let answer = Answer::to(request.form(&[("password", PASSWORD)])).await;
    let text = fs::read_to_string(log.path()).unwrap();
    let mut lines = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let line = lines.find(|line| line["span"]["id"] == answer.header("x-request-id")).unwrap();
    assert_eq!((&line["route"], &line["status"]), (&json!("/reset-password"), &json!(404)));
    assert!(!text.contains("hunter2") && !text.contains("forged"));
}

#[tokio::test]
async fn a_rate_limit_holds_across_nodes() {
    let site = Site::start().await;
    let other_node = Process::start(showroom().env("DATABASE_URL", site.database.url()));
    let mut ada = site.user("ada", "viewer").await;
    let mut watching = ada.socket(None).await.unwrap();
    let bo = site.user("bo", "viewer").await;
    let conversation = bo.conversation_with(&ada).await;
    ada.url.clone_from(&other_node.url);
    while ada.get("/api/v1/people?q=bo").await.status == 200 {}
    // This follows the reports of those searches on the bus.
    ada.api(Method::PATCH, &format!("/conversations/{conversation}"), json!({"muted": true}))
        .await
        .expect(200);
    watching.next().await.unwrap();
    ada.url.clone_from(&site.process.url);
    let mut admitted = 0;
    while ada.get("/api/v1/people?q=bo").await.status == 200 {
        admitted += 1;
    }
    assert!(admitted < 60, "{admitted}");
}

#[tokio::test]
async fn a_backup_taken_while_serving_moves_a_private_database_to_an_external_one() {
    let folder = tempfile::tempdir().unwrap();
    let (data, file) = (folder.path().join("data"), folder.path().join("shop.backup"));
    let private = |arguments: &[&str]| {
        let output = run(showroom().env("SHOWROOM_DATA_DIR", &data).args(arguments), PASSWORD);
        (output.status.code(), String::from_utf8(output.stderr).unwrap())
    };
    let path = file.to_str().unwrap();
    assert!(private(&["backup", path]).1.contains("no installation"));
    let server = Process::start(showroom().env("SHOWROOM_DATA_DIR", &data));
    fs::write(&file, "an earlier backup").unwrap();
    assert!(private(&["backup", path]).1.contains("is empty"));
    let seed = ["seed", "--users", "5", "--products", "3", "--messages", "50", "--password-stdin"];
    assert_eq!(private(&seed), (Some(0), String::new()));
    assert!(private(&seed).1.contains("--force"));
    let mut user = Client::new(&server.url).logged_in("user1@example.com").await;
    let inbox = user.get("/api/v1/conversations").await.expect(200);
    assert_eq!(private(&["backup", path]), (Some(0), String::new()));
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o077, 0);
    assert!(private(&["restore", path]).1.contains("--replace"));
    drop(server);

    let site = Site::start().await;
    assert!(!site.visitor().get("/products-display").await.text.contains("100003"));
    site.command(&["restore", path], "");
    user.url.clone_from(&site.process.url);
    assert_eq!(user.get("/api/v1/conversations").await.expect(200), inbox);
    assert!(site.visitor().get("/products-display").await.text.contains("100003"));

    fs::write(data.join("postgres/PG_VERSION"), "9\n").unwrap();
    assert!(private(&["backup", path]).1.contains("made by Postgres 9"));
}
