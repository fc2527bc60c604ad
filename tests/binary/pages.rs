use reqwest::Method;
use server::testing::PASSWORD;

use crate::harness::{Answer, Site};

const LAMP: [(&str, &str); 2] = [("number", "1"), ("name", "Lamp")];

#[tokio::test]
async fn maintenance_sends_a_visitor_to_log_in_and_refuses_a_viewer() {
    let site = Site::start().await;
    let (visitor, viewer) = (site.visitor(), site.user("vi", "viewer").await);
    assert_eq!(
        visitor.get("/products-maintenance?q=a").await.redirect(),
        "/login?redirect=%2Fproducts-maintenance%3Fq%3Da"
    );
    assert_eq!(
        visitor.form("/products-maintenance?/create", &LAMP).await.redirect(),
        "/login?redirect=%2Fproducts-maintenance"
    );
    viewer.get("/products-maintenance").await.expect(403);
    viewer.form("/products-maintenance?/create", &LAMP).await.expect(403);
    let enhanced = viewer.form("/_kit/action?url=/products-maintenance%3F/create", &LAMP).await;
    assert!(enhanced.text.contains(r#""status":403"#), "{}", enhanced.text);
    visitor.get("/products-display/1").await.expect(404);
}

#[tokio::test]
async fn logging_in_follows_only_paths_on_this_site() {
    let site = Site::start().await;
    site.user("ada", "viewer").await;
    let credentials = [("email", "ada@example.com"), ("password", PASSWORD)];
    for (wanted, followed) in [
        ("%2Fchat%3Fq%3Da", "/chat?q=a"),
        ("//example.com", "/"),
        ("/%5Cexample.com", "/"),
        ("/%09/example.com", "/"),
        ("https://example.com", "/"),
    ] {
        assert_eq!(
            site.visitor()
                .form(&format!("/login?redirect={wanted}"), &credentials)
                .await
                .redirect(),
            followed
        );
    }
}

#[tokio::test]
async fn a_wrong_form_comes_back_with_its_values_but_never_a_password() {
    let site = Site::start().await;
    let fields = [
        ("name", "Ada"),
        ("email", "not an address"),
        ("password", PASSWORD),
        ("password_repeat", "mistyped secret"),
    ];
    let answer = site.visitor().form("/signup", &fields).await;
    answer.expect(422);
    for shown in [
        r#"value="Ada""#,
        r#"value="not an address""#,
        "Enter an address like",
        "The two passwords differ.",
    ] {
        assert!(answer.text.contains(shown), "{shown}");
    }
    assert!(!answer.text.contains(PASSWORD) && !answer.text.contains("mistyped secret"));
}

#[tokio::test]
async fn only_a_post_logs_out() {
    let site = Site::start().await;
    let ada = site.user("ada", "viewer").await;
    ada.get("/logout").await.expect(200);
    ada.get("/chat").await.expect(200);
    assert_eq!(ada.form("/logout", &[]).await.redirect(), "/");
    assert_eq!(ada.get("/chat").await.redirect(), "/login?redirect=%2Fchat");
}

#[tokio::test]
async fn a_conversations_page_is_not_found_by_a_third_person() {
    let site = Site::start().await;
    let (ada, bo, admin) = (
        site.user("ada", "viewer").await,
        site.user("bo", "viewer").await,
        site.user("root", "admin").await,
    );
    let path = ada.form("/chat?/open", &[("with", &bo.id)]).await.redirect().to_owned();
    let client_id = uuid::Uuid::new_v4().to_string();
    let (send, message) =
        (format!("{path}?/send"), [("body", "between us"), ("client_id", &client_id)]);
    assert_eq!(ada.form(&send, &message).await.redirect(), path);
    assert!(bo.get(&path).await.text.contains("between us"));
    for answer in [
        admin.get(&path).await,
        admin.form(&send, &[("body", "me too")]).await,
        admin.get("/chat/7").await,
    ] {
        answer.expect(404);
        assert!(!answer.text.contains("between us"));
    }
}

#[tokio::test]
async fn a_post_from_another_site_is_refused() {
    let site = Site::start().await;
    let editor = site.user("ed", "editor").await;
    for path in ["/products-maintenance?/create", "/api/v1/products", "/logout"] {
        for (name, value) in [
            ("origin", "https://example.com"),
            ("origin", "null"),
            ("sec-fetch-site", "cross-site"),
            ("sec-fetch-site", "same-site"),
        ] {
            Answer::to(editor.request(Method::POST, path).header(name, value).form(&LAMP))
                .await
                .expect(403);
        }
    }
    let own = editor
        .request(Method::POST, "/products-maintenance?/create")
        .header("origin", &editor.url)
        .form(&LAMP);
    assert_eq!(Answer::to(own).await.redirect(), "/products-maintenance");
}

#[tokio::test]
async fn behind_https_the_cookie_is_secure_and_links_use_the_public_url() {
    let site = Site::with(&[("SHOWROOM_PUBLIC_URL", "https://shop.example.com/")]).await;
    assert!(site.process.output.contains("https://shop.example.com/setup?token="));
    let fields = [
        ("name", "Ada"),
        ("email", "ada@example.com"),
        ("password", PASSWORD),
        ("password_repeat", PASSWORD),
    ];
    let answer = Answer::to(
        site.visitor()
            .request(Method::POST, "/signup")
            .header("origin", "https://shop.example.com")
            .form(&fields),
    )
    .await;
    assert!(answer.header("set-cookie").starts_with("__Host-showroom_session="));
    assert!(
        answer
            .headers
            .get_all("set-cookie")
            .iter()
            .all(|cookie| cookie.to_str().unwrap().contains("; Secure"))
    );
    assert!(answer.header("strict-transport-security").contains("max-age"));
}
