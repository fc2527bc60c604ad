//! Speed must never cost correctness.

use reqwest::Method;
use serde_json::{Value, json};
use server::testing::eventually;

use crate::harness::{Answer, Client, Site};

const PAGES: [&str; 3] = ["/", "/products-display", "/products-display/1"];

async fn shows(client: &Client, text: &str) -> [bool; 3] {
    let mut shown = [false; 3];
    for (place, page) in PAGES.iter().enumerate() {
        shown[place] = client.get(page).await.text.contains(text);
    }
    shown
}

async fn write_to(writer: &Client, reader: &Client, count: usize) {
    let path = format!("/conversations/{}/messages", writer.conversation_with(reader).await);
    for _ in 0..count {
        let message = json!({"client_id": uuid::Uuid::new_v4(), "body": "Hello"});
        writer.api(Method::POST, &path, message).await.expect(201);
    }
}

async fn with_lamp() -> (Site, Client) {
    let site = Site::with(&[("SHOWROOM_METRICS_TOKEN", "secret")]).await;
    let admin = site.user("root", "admin").await;
    admin
        .api(Method::POST, "/products", json!({"number": "1", "name": "Lamp", "contact": admin.id}))
        .await
        .expect(201);
    (site, admin)
}

#[tokio::test]
async fn a_crowd_has_a_page_rendered_once_and_then_gets_it_compressed_or_not_at_all() {
    let (site, _) = with_lamp().await;
    let visitor = site.visitor();
    let crowd = futures::future::join_all((0..20).map(|_| visitor.get("/about"))).await;
    assert!(crowd.iter().all(|answer| answer.status == 200 && answer.text == crowd[0].text));
    let ask = |name: &'static str, value: &str| {
        visitor.request(Method::GET, "/about").header(name, value)
    };
    Answer::to(ask("if-none-match", crowd[0].header("etag"))).await.expect(304);
    let packed = ask("accept-encoding", "gzip, br").send().await.unwrap();
    assert_eq!(packed.headers()["content-encoding"], "br");
    let mut unpacked = Vec::new();
    brotli::BrotliDecompress(&mut &packed.bytes().await.unwrap()[..], &mut unpacked).unwrap();
    assert_eq!(unpacked, crowd[0].text.as_bytes());

    let figures =
        Answer::to(visitor.request(Method::GET, "/metrics").bearer_auth("secret")).await.text;
    let count = |name: &str| {
        figures.lines().find_map(|line| line.strip_prefix(name)?.parse::<u32>().ok()).unwrap()
    };
    assert!(count("showroom_cached_pages_total ") >= 2, "{figures}");
    assert_eq!(count(r#"showroom_requests_total{route="/about",status="200"} "#), 1);
}

#[tokio::test]
async fn each_filter_has_its_own_kept_page_and_browsing_sets_no_cookie() {
    let (site, admin) = with_lamp().await;
    let rug =
        json!({"number": "2", "name": "Rug", "category": "Floor", "brand": "Acme", "price": "5"});
    admin.api(Method::POST, "/products", rug).await.expect(201);
    let visitor = site.visitor();
    for (query, has_lamp, is_indexed) in [
        ("", true, true),
        ("?category=Floor", false, true),
        ("?brand=Acme", false, false),
        ("?max_price=9", false, false),
        ("?attr.Colour=red", false, false),
        ("?sort=newest", true, false),
    ] {
        for _ in 0..3 {
            let page = visitor.get(&format!("/products-display{query}")).await;
            assert_eq!(
                [page.text.contains(">Lamp<"), !page.text.contains("noindex")],
                [has_lamp, is_indexed],
                "{query}"
            );
        }
    }
    let figures =
        Answer::to(visitor.request(Method::GET, "/metrics").bearer_auth("secret")).await.text;
    assert!(
        figures.contains("showroom_requests_total{route=\"/products-display\",status=\"200\"} 6\n"),
        "{figures}"
    );
    for path in
        PAGES.into_iter().chain(["/inventory_search?q=zebra", "/quote", "/api/v1/suggestions?q=r"])
    {
        let answer = visitor.request(Method::GET, path).send().await.unwrap();
        assert!(answer.status() == 200 && !answer.headers().contains_key("set-cookie"), "{path}");
    }
    assert_eq!(visitor.get("/products-display?category=Roof").await.status, 404);
}

#[tokio::test]
async fn a_list_of_cards_that_are_partly_kept_is_in_its_own_order_and_follows_a_change() {
    let (site, admin) = with_lamp().await;
    for (number, name, brand) in [("2", "Rug", "Acme"), ("3", "Bowl", "Bo"), ("4", "Cup", "Acme")] {
        let product = json!({"number": number, "name": name, "brand": brand});
        admin.api(Method::POST, "/products", product).await.expect(201);
    }
    let names = async |query: &str| {
        let page = site.visitor().get(&format!("/products-display?{query}")).await.text;
        let mut shown = Vec::from(["Bowl", "Cup", "Lamp", "Mug", "Rug"]);
        shown.retain(|name| page.contains(&format!(">{name}<")));
        shown.sort_by_key(|name| page.find(&format!(">{name}<")));
        shown
    };
    assert_eq!(names("brand=Acme").await, ["Rug", "Cup"]);
    assert_eq!(names("sort=name").await, ["Bowl", "Cup", "Lamp", "Rug"]);
    admin.api(Method::PATCH, "/products/4", json!({"name": "Mug"})).await.expect(200);
    assert_eq!(names("").await, ["Lamp", "Rug", "Bowl", "Mug"]);
}

#[tokio::test]
async fn visitors_share_a_header_and_each_page_marks_its_own_link() {
    let (site, _) = with_lamp().await;
    for (path, marked) in [
        ("/about", Some("/about")),
        ("/products-display/1", Some("/products-display")),
        ("/", None),
        ("/products-display/1/nothing", Some("/products-display")),
        ("/nothing", None),
        ("/contact", Some("/contact")),
    ] {
        let page = site.visitor().get(path).await.text;
        let links = page.split('<').filter(|tag| tag.contains(r#"aria-current="page""#));
        let links = links.filter_map(|tag| tag.split_once(r#"href=""#)?.1.split('"').next());
        assert_eq!(Vec::from_iter(links), Vec::from_iter(marked), "{path}");
    }
}

#[tokio::test]
async fn nobody_gets_a_page_that_was_made_for_someone_else() {
    let (site, admin) = with_lamp().await;
    let (visitor, customer) = (site.visitor(), site.user("customer", "viewer").await);
    for _ in 0..2 {
        assert_eq!(shows(&admin, "Maintain").await, [true; 3]);
        assert_eq!(
            [shows(&visitor, "Maintain").await, shows(&visitor, "Log out").await],
            [[false; 3]; 2]
        );
        assert_eq!(
            [shows(&customer, "Maintain").await, shows(&customer, "Sign up").await],
            [[false; 3]; 2]
        );
    }
    let with_notice =
        Answer::to(visitor.request(Method::GET, "/").header("cookie", "kit_notice=Goodbye")).await;
    assert!(
        with_notice.text.contains("Goodbye") && !visitor.get("/").await.text.contains("Goodbye")
    );
}

async fn reused_pages(site: &Site) -> usize {
    let figures = Answer::to(site.visitor().request(Method::GET, "/metrics").bearer_auth("secret"));
    let figures = figures.await.text;
    let count = figures.lines().find_map(|line| line.strip_prefix("showroom_reused_pages_total "));
    count.unwrap().parse().unwrap()
}

#[tokio::test]
async fn signed_in_people_share_a_rendering_and_each_gets_their_own_name_and_count() {
    let (site, admin) = with_lamp().await;
    let (ada, bo) = (site.user("adalind", "viewer").await, site.user("bo", "viewer").await);
    bo.form("/account?/rename", &[("name", "<i>Bo & Co</i>")]).await.redirect();
    // Takes the notice of that, with which a page is rendered afresh.
    bo.get("/account").await;
    for (reader, count) in [(&ada, 2), (&bo, 3)] {
        write_to(&admin, reader, count).await;
    }
    for (done, page) in PAGES.into_iter().enumerate() {
        let (first, second) = (ada.get(page).await.text, bo.get(page).await.text);
        assert_eq!(reused_pages(&site).await, done + 1, "{page}");
        assert!(first.contains("<bdi>adalind<") && first.contains("<title>(2) "), "{page}");
        let as_bos = first
            .replace("<bdi>adalind", "<bdi>&lt;i&gt;Bo &amp; Co&lt;/i&gt;")
            .replace(r#""adalind""#, r#""\u003ci>Bo & Co\u003c/i>""#)
            .replace(&ada.id, &bo.id)
            .replace("<title>(2) ", "<title>(3) ")
            .replace(r#"class="count">2<"#, r#"class="count">3<"#)
            .replace(r#""unread":2"#, r#""unread":3"#);
        assert_eq!(second, as_bos, "{page}");
    }
}

#[tokio::test]
async fn sessions_that_are_looked_up_together_each_get_their_own_answer() {
    let (site, admin) = with_lamp().await;
    let mut readers = Vec::new();
    for (name, count) in [("adalind", 1), ("gone", 2), ("bozena", 3)] {
        let reader = site.user(name, "viewer").await;
        write_to(&admin, &reader, count).await;
        readers.push((name, count, reader.cookie_header().unwrap(), reader));
    }
    readers[1].3.api(Method::POST, "/logout", Value::Null).await.expect(204);
    let visitor = site.visitor();
    let asking = readers.iter().cycle().take(90).map(async |(name, count, cookie, _)| {
        let request = visitor.request(Method::GET, "/about").header("cookie", cookie);
        let page = Answer::to(request).await.text;
        let shown = [format!("<bdi>{name}<"), format!("<title>({count}) "), "site-user".to_owned()];
        assert_eq!(shown.map(|text| page.contains(&text)), [*name != "gone"; 3], "{name}");
    });
    futures::future::join_all(asking).await;
}

#[tokio::test]
async fn a_refused_question_is_shown_to_its_writer_and_to_nobody_after_them() {
    let (site, _) = with_lamp().await;
    let (writer, next) = (site.visitor(), site.visitor());
    assert!(writer.get("/products-display/1").await.text.contains(r#"id="ask-body""#));
    let fields = [("body", "Is it brass?"), ("email", "not an address")];
    let refused = writer.form("/products-display/1?/ask", &fields).await;
    assert_eq!((refused.status, refused.text.contains("Is it brass?</textarea>")), (422, true));
    assert!(!next.get("/products-display/1?after=").await.text.contains("Is it brass?"));
}

#[tokio::test]
async fn no_organisation_gets_anothers_page_nor_its_own_once_it_has_lost_it() {
    let (site, admin) = with_lamp().await;
    let put = async |path: String, body| admin.api(Method::PUT, &path, body).await.status / 100;
    let mut members = Vec::new();
    for (name, price) in [("acme", "71.17"), ("rival", "82.28")] {
        let member = site.user(name, "viewer").await;
        let created = admin.api(Method::POST, "/organisations", json!({"name": name})).await;
        let own = format!("/organisations/{}", created.expect(201)["id"].as_str().unwrap());
        let seat = format!("{own}/members/{}", member.id);
        assert_eq!(put(seat.clone(), json!({"role": "member", "status": "active"})).await, 2);
        assert_eq!(put(format!("{own}/prices/1"), json!({"price": price})).await, 2);
        members.push((member, seat));
    }
    let (acme, rival, plain) = (&members[0].0, &members[1].0, site.user("plain", "viewer").await);
    let prices = async |client| [shows(client, "71.17").await, shows(client, "82.28").await];
    let (all, none) = ([true; 3], [false; 3]);
    for _ in 0..2 {
        assert_eq!(prices(acme).await, [all, none]);
        assert_eq!(prices(rival).await, [none, all]);
        assert_eq!(prices(&plain).await, [none, none]);
    }
    assert!(reused_pages(&site).await > 0);
    assert_eq!(
        put(members[0].1.clone(), json!({"role": "member", "status": "suspended"})).await,
        2
    );
    assert_eq!(prices(acme).await, [none, none]);
}

#[tokio::test]
async fn every_kind_of_change_shows_on_the_next_request() {
    let (site, admin) = with_lamp().await;
    let visitor = site.visitor();
    assert_eq!(shows(&visitor, "Lamp").await, [true; 3]);
    admin.api(Method::PATCH, "/products/1", json!({"name": "Torch"})).await.expect(200);
    assert_eq!(shows(&visitor, "Torch").await, [true; 3]);
    admin.api(Method::POST, "/products/1/comments", json!({"body": "Bright!"})).await.expect(201);
    assert_eq!(shows(&visitor, "Bright!").await, [false, false, true]);
    admin.form("/account?/rename", &[("name", "Renamed")]).await.redirect();
    assert_eq!(shows(&visitor, "Renamed").await, [false, false, true]);
    admin
        .form("/admin/settings?/brand", &[("name", "Acme"), ("accent", "#ff0000")])
        .await
        .redirect();
    assert_eq!(shows(&visitor, "Acme").await, [true; 3]);
    admin.api(Method::DELETE, "/products/1", Value::Null).await.expect(204);
    assert_eq!(shows(&visitor, "Torch").await, [false; 3]);
}

#[tokio::test]
async fn with_no_word_from_the_bus_a_writer_sees_a_change_at_once_and_others_come_to() {
    let (site, admin) = with_lamp().await;
    let visitor = site.visitor();
    for name in ["Torch", "Candle", "Lantern"] {
        assert_eq!([shows(&admin, name).await, shows(&visitor, name).await], [[false; 3]; 2]);
        // As another node would write it, with its NOTIFY lost.
        site.database.execute(&format!("update products set name = '{name}'; update catalogue_revisions set published = published + 1")).await;
        assert_eq!(shows(&admin, name).await, [true; 3]);
    }
    site.database.execute("update products set is_published = false; update catalogue_revisions set published = published + 1").await;
    eventually(async || (shows(&visitor, "Lantern").await == [false; 3]).then_some(())).await;
}
