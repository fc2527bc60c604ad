use reqwest::Method;
use serde_json::json;
use server::testing::PASSWORD;
use tokio::io::{AsyncReadExt, AsyncWriteExt};

use crate::harness::{Answer, Site};

/// Repeats a request until it is turned away, which must come with a time to wait.
async fn until_limited(most: usize, request: impl AsyncFn(usize) -> Answer) -> Answer {
    for count in 0..most {
        let answer = request(count).await;
        if answer.status == 429 {
            assert!(answer.header("retry-after").parse::<u32>().unwrap() > 0);
            return answer;
        }
    }
    panic!("{most} requests were let through");
}

#[tokio::test]
async fn each_limit_answers_429_with_retry_after() {
    let site = Site::start().await;
    let (visitor, ada, bo) =
        (site.visitor(), site.user("ada", "viewer").await, site.user("bo", "viewer").await);
    let login = until_limited(20, async |_| {
        visitor.form("/login", &[("email", "bo@example.com"), ("password", "a guess")]).await
    })
    .await;
    assert!(
        login.text.contains("Try again in") && login.text.contains(r#"value="bo@example.com""#)
    );
    until_limited(10, async |_| {
        visitor.form("/forgot-password", &[("email", "bo@example.com")]).await
    })
    .await;
    let sign_up = |count| json!({"name": "Bot", "email": format!("bot{count}@example.com"), "password": PASSWORD});
    until_limited(70, async |count| {
        site.visitor().api(Method::POST, "/signup", sign_up(count)).await
    })
    .await;
    until_limited(200, async |_| ada.get("/api/v1/people?q=b").await).await;
    let messages = format!("/conversations/{}/messages", ada.conversation_with(&bo).await);
    let message = || json!({"client_id": uuid::Uuid::new_v4(), "body": "again"});
    let sending =
        until_limited(400, async |_| ada.api(Method::POST, &messages, message()).await).await;
    assert_eq!(sending.header("content-type"), "application/problem+json");
    until_limited(5000, async |_| visitor.get("/api/v1/me").await).await;
    // The same address, but someone else.
    bo.get("/api/v1/people?q=a").await.expect(200);
}

#[tokio::test]
async fn a_forwarded_address_counts_only_from_a_configured_proxy() {
    for (proxies, status) in [("", 429), ("127.0.0.1", 401)] {
        let site = Site::with(&[("SHOWROOM_TRUSTED_PROXIES", proxies)]).await;
        let guess = async |count| {
            let request = site
                .visitor()
                .request(Method::POST, "/api/v1/login")
                .header("x-forwarded-for", format!("192.0.2.{count}"));
            Answer::to(request.json(&json!({"email": "ada@example.com", "password": "a guess"})))
                .await
                .status
        };
        for count in 0..10 {
            assert_eq!(guess(count).await, 401);
        }
        assert_eq!(guess(10).await, status);
    }
}

#[tokio::test]
async fn limits_can_be_turned_off() {
    let site = Site::with(&[("SHOWROOM_RATE_LIMITS", "off")]).await;
    for _ in 0..10 {
        site.visitor().form("/forgot-password", &[("email", "ada@example.com")]).await.redirect();
    }
}

#[tokio::test]
async fn a_body_that_never_comes_times_out() {
    let site = Site::start().await;
    let mut connection = site.connect().await;
    connection
        .write_all(b"POST /login HTTP/1.1\r\nhost: localhost\r\ncontent-length: 100\r\n\r\nemail=")
        .await
        .unwrap();
    assert_eq!(status_line(connection).await, "HTTP/1.1 408");
}

#[tokio::test]
async fn pages_forbid_inline_scripts_and_framing() {
    let answer = Site::start().await.visitor().get("/login").await;
    let policy = answer.header("content-security-policy");
    assert!(
        policy.contains("script-src 'self' 'wasm-unsafe-eval';")
            && policy.contains("frame-ancestors 'none'")
    );
    assert!(!policy.contains("unsafe-inline"));
    assert_eq!(
        (answer.header("x-content-type-options"), answer.header("referrer-policy")),
        ("nosniff", "same-origin")
    );
}

#[tokio::test]
async fn many_large_uploads_at_once_are_turned_away_while_small_forms_still_work() {
    let site = Site::start().await;
    let ada = site.user("ada", "viewer").await;
    let megabyte = vec![b'a'; 1024 * 1024];
    let head = format!(
        "POST /account?/set_picture HTTP/1.1\r\nhost: localhost\r\ncookie: {}\r\ncontent-length: {}\r\n\r\n",
        ada.cookie_header().unwrap().to_str().unwrap(),
        20 * megabyte.len() + 1
    );
    let mut unfinished = Vec::new();
    for _ in 0..8 {
        let mut connection = site.connect().await;
        connection.write_all(head.as_bytes()).await.unwrap();
        for _ in 0..20 {
            connection.write_all(&megabyte).await.unwrap();
        }
        unfinished.push(Box::pin(status_line(connection)));
    }
    let (first_answer, _, _still_open) = futures::future::select_all(unfinished).await;
    assert_eq!(first_answer, "HTTP/1.1 503");
    ada.form("/account?/rename", &[("name", "Ada")]).await.redirect();
}

async fn status_line(mut connection: tokio::net::TcpStream) -> String {
    let mut line = [0; 12];
    connection.read_exact(&mut line).await.unwrap();
    String::from_utf8_lossy(&line).into_owned()
}
