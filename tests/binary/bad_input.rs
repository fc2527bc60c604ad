use reqwest::Method;
use serde_json::json;

use crate::harness::{Answer, Site};

#[tokio::test]
async fn a_nul_in_any_field_is_that_fields_error() {
    let site = Site::start().await;
    let (ed, bo) = (site.user("ed", "editor").await, site.user("bo", "viewer").await);
    let messages = format!("/conversations/{}/messages", ed.conversation_with(&bo).await);
    for (path, fields) in [
        ("/products", &["number", "name", "details", "price", "stock", "status"][..]),
        ("/signup", &["name", "email", "password"]),
        ("/login", &["email"]),
        ("/conversations", &["with"]),
        (&messages, &["body", "client_id"]),
    ] {
        for &field in fields {
            let answer =
                ed.api(Method::POST, path, json!({field: "long\0enough@example.com"})).await;
            assert!(
                answer.expect(422)["errors"][field].is_string(),
                "{path} {field}: {}",
                answer.text
            );
        }
    }
    ed.form("/products-maintenance?/create", &[("number", "1"), ("name", "a\0b")])
        .await
        .expect(422);
}

#[tokio::test]
async fn a_malformed_address_is_a_client_error() {
    let site = Site::start().await;
    let ada = site.user("ada", "viewer").await;
    for (path, status) in [
        ("/products-display/%00", 400),
        ("/products-display/%ff", 400),
        ("/inventory_search?q=%00", 400),
        ("/api/v1/products?after=%c3", 400),
        ("/api/v1/products?limit=0", 422),
        ("/api/v1/conversations?after=99999999999999999999999_x", 422),
        ("/api/v1/people?after=x", 422),
        (&format!("/inventory_search?q={}", "a".repeat(201)), 422),
        (&format!("/products-display/{}", "a".repeat(65)), 404),
        (&format!("/about?{}", "a".repeat(9000)), 414),
        ("/_kit/load", 400),
        ("/_kit/load?url=/&depths=many", 400),
        ("/api/v1/live", 400),
    ] {
        assert_eq!(ada.get(path).await.status, status, "{path:.60}");
    }
}

#[tokio::test]
async fn a_malformed_or_oversized_body_is_a_client_error() {
    let site = Site::start().await;
    let (json, form) = ("application/json", "application/x-www-form-urlencoded");
    let (deep, many_fields) = ("[".repeat(100_000), "a=1&".repeat(2000));
    for (path, content_type, body, status) in [
        ("/api/v1/signup", json, &b"{\"name\":"[..], 400),
        ("/api/v1/signup", json, b"\xff\xfe", 400),
        ("/api/v1/signup", json, deep.as_bytes(), 400),
        ("/api/v1/signup", json, b"7", 422),
        ("/api/v1/signup", "text/plain", b"{}", 415),
        ("/signup", form, b"name=%ff", 400),
        ("/signup", form, b"name=a&name=b", 422),
        ("/signup", form, many_fields.as_bytes(), 413),
        ("/signup", json, b"{}", 415),
        ("/signup", "multipart/form-data", b"", 400),
        ("/signup", "multipart/form-data; boundary=x", b"--x\r\nbroken", 400),
        ("/signup?/nothing", form, b"", 404),
        ("/about", form, b"", 405),
    ] {
        let request = site
            .visitor()
            .request(Method::POST, path)
            .header("content-type", content_type)
            .body(body.to_vec());
        assert_eq!(Answer::to(request).await.status, status, "{path} {content_type}");
    }
    for (path, content_type) in [("/signup", form), ("/api/v1/signup", json)] {
        let request =
            site.visitor().request(Method::POST, path).header("content-type", content_type);
        Answer::to(request.body(vec![b'a'; 3 * 1024 * 1024])).await.expect(413);
    }
}
