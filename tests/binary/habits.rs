//! What browsers, crawlers and newsletters expect of a site.

use std::io::Read;

use reqwest::{Method, RequestBuilder};
use serde_json::json;
use server::testing::PASSWORD;

use crate::harness::{Answer, Site};

/// The encoding that the answer came in, and its text.
async fn unpacked(request: RequestBuilder, accepted: &str) -> (String, String) {
    let answer = request.header("accept-encoding", accepted).send().await.unwrap();
    assert_eq!(answer.status(), 200);
    let encoding = answer
        .headers()
        .get("content-encoding")
        .map_or("", |name| name.to_str().unwrap())
        .to_owned();
    assert!(
        encoding.is_empty()
            || answer.headers()["vary"].to_str().unwrap().contains("accept-encoding")
    );
    let (bytes, mut text) = (answer.bytes().await.unwrap(), String::new());
    match &*encoding {
        "gzip" => flate2::read::GzDecoder::new(&*bytes).read_to_string(&mut text),
        "br" => brotli::Decompressor::new(&*bytes, 4096).read_to_string(&mut text),
        _ => (&*bytes).read_to_string(&mut text),
    }
    .unwrap();
    (encoding, text)
}

#[tokio::test]
async fn pages_json_and_exports_are_compressed_for_whoever_can_read_that() {
    let site = Site::start().await;
    site.command(&["seed", "--products", "2000"], "");
    let admin = site.user("root", "admin").await;
    // A page names the catalogue's revision, which the node learns here.
    site.visitor().get("/").await.expect(200);
    for path in [
        "/inventory_search?q=a",
        "/products-maintenance",
        "/api/v1/products",
        "/api/v1/export?format=csv",
    ] {
        let plain = admin.get(path).await.text;
        for (accepted, expected) in
            [("gzip, deflate, br", "gzip"), ("br", "br"), ("gzip;q=0, zstd", "")]
        {
            let (encoding, text) = unpacked(admin.request(Method::GET, path), accepted).await;
            assert_eq!((&*encoding, text == plain), (expected, true), "{path} in {accepted}");
        }
    }
    let workbook =
        admin.request(Method::GET, "/api/v1/export?format=xlsx").header("accept-encoding", "gzip");
    assert_eq!(Answer::to(workbook).await.header("content-encoding"), "");
}

#[tokio::test]
async fn an_answer_that_holds_a_secret_is_not_compressed() {
    let site = Site::start().await;
    let setup =
        site.process.output.split_whitespace().find(|word| word.contains("token=")).unwrap();
    let setup = site.visitor().request(Method::GET, setup.strip_prefix(&site.process.url).unwrap());
    assert_eq!(unpacked(setup, "gzip").await.0, "");

    let admin = site.user("root", "admin").await;
    admin.form("/account/security?/begin", &[]).await.redirect();
    let room = admin.api(Method::POST, "/rooms", json!({"name": "Office"})).await.expect(201);
    assert_eq!(unpacked(admin.request(Method::GET, "/chat"), "gzip").await.0, "gzip");
    let keyed = admin
        .api(Method::POST, &format!("/rooms/{}/key", room["id"].as_str().unwrap()), json!({}))
        .await;
    let fields = [
        ("name", "Sync"),
        ("products:read", "on"),
        ("expires", "30"),
        ("current_password", PASSWORD),
    ];
    for (request, secret) in [
        (admin.request(Method::POST, "/account/tokens?/create").form(&fields), "showroom_"),
        (admin.request(Method::GET, "/account/security"), r#"class="secret""#),
        (admin.request(Method::GET, "/chat"), keyed.json()["room"]["join_key"].as_str().unwrap()),
    ] {
        let (encoding, text) = unpacked(request, "gzip, br").await;
        assert!(encoding.is_empty() && text.contains(secret), "{secret}");
    }
}

#[tokio::test]
async fn a_newsletters_links_share_one_cached_page() {
    let site = Site::with(&[("SHOWROOM_METRICS_TOKEN", "secret")]).await;
    site.command(&["seed", "--products", "60"], "");
    let visitor = site.visitor();
    let long = format!("fbclid={}", "x".repeat(900));
    let first = visitor.get("/products-display?utm_source=first-reader").await.text;
    for query in ["", "?gclid=1&mc_eid=2", "?anything&&=", &format!("?{long}")] {
        assert!(visitor.get(&format!("/products-display{query}")).await.text == first, "{query}");
    }
    assert!(!first.contains("first-reader"));
    let second = visitor.get("/products-display?utm_source=x&after=100048").await.text;
    assert!(second.contains("100060") && !first.contains("100060"));
    assert!(visitor.get("/products-display?after=100048&gclid=1").await.text == second);
    let figures =
        Answer::to(visitor.request(Method::GET, "/metrics").bearer_auth("secret")).await.text;
    assert!(figures.contains("{route=\"/products-display\",status=\"200\"} 2\n"), "{figures}");
}

#[tokio::test]
async fn the_icons_and_the_manifest_follow_the_companys_colour() {
    let site = Site::start().await;
    let (admin, visitor) = (site.user("root", "admin").await, site.visitor());
    let before = visitor.get("/favicon.ico").await;
    let again = || {
        visitor.request(Method::GET, "/favicon.ico").header("if-none-match", before.header("etag"))
    };
    assert!(
        before.text.starts_with("\0\0\x01\0") && before.header("content-type") == "image/x-icon"
    );
    Answer::to(again()).await.expect(304);

    admin
        .form("/admin/settings?/brand", &[("name", "Nuts & \"Bolts\""), ("accent", "#aa0000")])
        .await
        .redirect();
    assert!(Answer::to(again()).await.text.starts_with("\0\0\x01\0"));
    let manifest = visitor.get("/manifest.webmanifest").await.expect(200);
    assert_eq!([&manifest["name"], &manifest["theme_color"]], ["Nuts & \"Bolts\"", "#aa0000"]);
    let listed = manifest["icons"].as_array().unwrap().iter();
    let listed =
        listed.map(|icon| (icon["src"].as_str().unwrap(), icon["sizes"].as_str().unwrap()));
    for (path, sizes) in listed.chain([("/apple-touch-icon.png", "180x180")]) {
        let png = visitor.request(Method::GET, path).send().await.unwrap().bytes().await.unwrap();
        let [width, height] =
            [16, 20].map(|at| u32::from_be_bytes(png[at..at + 4].try_into().unwrap()));
        assert_eq!(format!("{width}x{height}"), sizes);
    }
}
