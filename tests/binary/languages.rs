//! Which language each request gets.

use reqwest::Method;
use serde_json::json;

use crate::harness::{Client, Site};

async fn language_of(client: &Client, path: &str) -> String {
    let page = client.get(path).await.text;
    page.split(r#"<html lang=""#).nth(1).unwrap().split('"').next().unwrap().to_owned()
}

/// German, with French and English besides.
async fn shop() -> (Site, Client) {
    let site = Site::with(&[("SHOWROOM_LANGUAGE", "de"), ("SHOWROOM_CURRENCY", "EUR")]).await;
    let admin = site.user("root", "admin").await;
    admin
        .form("/admin/languages", &[("first", "de"), ("further", "fr"), ("further", "en")])
        .await
        .redirect();
    let details =
        "[Alle](/products-display#top), [Bild](/logo/x) und [fremd](https://example.com/)";
    let lamp = json!({"number": "1", "name": "Lampe", "details": details, "price": "1234.50", "translations": {"fr": {"name": "Lanterne"}}});
    admin.api(Method::POST, "/products", lamp).await.expect(201);
    (site, admin)
}

#[tokio::test]
async fn a_site_that_sets_no_language_says_nothing_of_them() {
    let site = Site::start().await;
    let page = site.visitor().get("/products-display").await.text;
    assert!(page.contains(r#"<html lang="en">"#));
    assert!(
        !["hreflang", "/messages/", "language-switcher", "lang="]
            .iter()
            .any(|sign| page.replace("<html lang=", "").contains(sign))
    );
}

#[tokio::test]
async fn each_language_has_its_own_address_and_its_own_cached_page() {
    let (site, _) = shop().await;
    let visitor = site.visitor();
    for _ in 0..2 {
        for (query, code, shown) in [
            ("", "de", "1.234,50\u{a0}€"),
            ("?lang=fr", "fr", "Lanterne"),
            ("?lang=en", "en", "€1,234.50"),
            ("?lang=xx", "de", "Lampe"),
        ] {
            let path = format!("/products-display{query}");
            assert_eq!(language_of(&visitor, &path).await, code);
            assert!(visitor.get(&path).await.text.contains(shown), "{path}");
        }
    }
    let page = visitor.get("/products-display/1?lang=fr").await.text;
    let linked = |kind: &str| {
        let tag =
            page.split("<link").find(|tag| tag.split('>').next().unwrap().contains(kind)).unwrap();
        tag.split("href=\"")
            .nth(1)
            .unwrap()
            .split('"')
            .next()
            .unwrap()
            .strip_prefix(&visitor.url)
            .unwrap()
            .to_owned()
    };
    assert_eq!(
        ["canonical", "hreflang=\"de\"", "hreflang=\"en\"", "x-default"].map(linked),
        ["?lang=fr", "", "?lang=en", ""].map(|query| format!("/products-display/1{query}"))
    );
    let links = page.split("<a ").skip(1).map(|rest| rest.split('>').next().unwrap());
    let plain =
        Vec::from_iter(links.filter(|link| link.contains("href=\"/") && !link.contains("lang=")));
    assert!(matches!(plain[..], [picture] if picture.contains("/logo/x")), "{plain:?}");
    assert!(page.contains("/products-display?lang=fr#top"));
    assert!(visitor.get("/feeds/products.atom?lang=fr").await.text.contains("Lanterne"));
    assert!(visitor.get("/?lang=ar").await.text.contains(r#"<html lang="ar" dir="rtl""#));
}

#[tokio::test]
async fn a_persons_own_language_comes_after_the_addresss_and_before_the_sites() {
    let (_site, admin) = shop().await;
    assert_eq!(
        admin.form("/account/language?redirect=/about", &[("language", "fr")]).await.redirect(),
        "/about"
    );
    assert_eq!(
        (language_of(&admin, "/admin").await, language_of(&admin, "/admin?lang=en").await),
        ("fr".into(), "en".into())
    );
    assert_eq!(
        admin
            .form("/account/language?redirect=//example.com", &[("language", "")])
            .await
            .redirect(),
        "/account/language"
    );
    assert_eq!(language_of(&admin, "/admin").await, "de");
    assert_eq!(admin.form("/account/language", &[("language", "xx")]).await.status, 422);
}

#[tokio::test]
async fn the_api_the_command_line_and_the_audit_log_stay_in_english() {
    let (site, admin) = shop().await;
    admin.form("/account/language", &[("language", "fr")]).await.redirect();
    let refused = admin.api(Method::POST, "/products", json!({"number": "2"})).await.expect(422);
    assert_eq!(refused["errors"]["name"], "Enter a name.");
    assert_eq!(
        admin.get("/api/v1/products/9").await.expect(404)["detail"],
        "There is no such product."
    );
    assert_ne!(
        admin.get("/api/v1/products/9?lang=de").await.expect(404)["detail"],
        "There is no such product."
    );
    assert_eq!(admin.get("/api/v1/products/1?lang=fr").await.expect(200)["name"], "Lampe");
    assert!(site.command(&["products", "export"], "").contains("1234.50"));
    admin.form("/products-maintenance/1?/update&lang=de", &[("price", "7,50")]).await.redirect();
    assert!(admin.get("/admin/audit/export").await.text.contains("price from “1234.50” to “7.50”"));
}

#[tokio::test]
async fn the_browsers_messages_can_be_kept_until_one_is_reworded() {
    let (site, admin) = shop().await;
    let visitor = site.visitor();
    let address = async || {
        format!(
            "/messages/{}",
            visitor
                .get("/about")
                .await
                .text
                .split("/messages/")
                .nth(1)
                .unwrap()
                .split('"')
                .next()
                .unwrap()
        )
    };
    let before = address().await;
    assert!(visitor.get(&before).await.header("cache-control").contains("immutable"));
    let key = locale::Table::key("", "Price on request").to_string();
    admin
        .form(
            "/admin/languages/wording?/save",
            &[("key", &key), ("form_0", "<b>Fragen</b> Sie uns")],
        )
        .await
        .redirect();
    let after = address().await;
    assert!(after != before && visitor.get(&after).await.text.contains("<b>Fragen</b> Sie uns"));
    assert!(!visitor.get(&before).await.header("cache-control").contains("immutable"));
    admin.api(Method::POST, "/products", json!({"number": "2", "name": "Tisch"})).await.expect(201);
    assert!(visitor.get("/products-display").await.text.contains("&lt;b&gt;Fragen"));
}
