//! What programs and search engines get of the catalogue.

use std::collections::BTreeSet;

use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{Site, run, showroom};

#[tokio::test]
async fn the_description_has_every_endpoint_and_no_loose_reference() {
    let site = Site::start().await;
    let description = site.visitor().get("/api/v1/openapi.json").await;
    let paths = description.expect(200)["paths"].as_object().unwrap().clone();
    let described: BTreeSet<_> = paths
        .iter()
        .flat_map(|(path, item)| {
            item.as_object()
                .unwrap()
                .keys()
                .map(move |method| format!("{} {path}", method.to_uppercase()))
        })
        .collect();
    let routed = app::routes::SITE
        .routes
        .iter()
        .filter_map(|route| Some((route, route.pattern.strip_prefix("/api/v1")?)));
    let routed = routed.flat_map(|(route, path)| {
        route
            .methods()
            .map(move |method| format!("{method} {}", path.replace('[', "{").replace(']', "}")))
    });
    assert_eq!(described, routed.collect());
    let statuses = &description.json()["components"]["schemas"]["Status"]["enum"];
    assert_eq!(*statuses, json!(["published", "draft"]));
    for reference in description.text.split(r##""$ref":"#"##).skip(1) {
        let pointer = reference.split('"').next().unwrap();
        assert!(description.json().pointer(pointer).is_some(), "{pointer}");
    }
}

#[tokio::test]
async fn a_product_page_describes_itself_and_keeps_its_old_address() {
    let site = Site::with(&[("SHOWROOM_PUBLIC_URL", "http://shop.example")]).await;
    let (editor, visitor) = (site.user("editor", "editor").await, site.visitor());
    let product = json!({"number": "old", "name": "</script>\"Lamp", "details": "**Brass**", "price": "5", "stock": 0});
    editor.api(Method::POST, "/products", product).await.expect(201);
    editor.api(Method::PATCH, "/products/old", json!({"number": "a&b"})).await.expect(200);

    let moved = visitor.get("/products-display/OLD").await;
    assert_eq!((moved.status, moved.header("location")), (301, "/products-display/a%26b"));
    let (page, url) = (
        visitor.get("/products-display/A%26B").await,
        "http://shop.example/products-display/a%26b",
    );
    assert_eq!(page.header("cache-control"), "no-cache");
    let tag = |mark: &str| page.text.split('<').find(|tag| tag.contains(mark)).unwrap();
    assert!(
        tag(r#"rel="canonical""#).contains(url)
            && tag(r#"property="og:description""#).contains(r#""Brass""#)
    );
    let data: Value =
        serde_json::from_str(tag("application/ld+json").split_once('>').unwrap().1).unwrap();
    assert_eq!(
        [&data["name"], &data["offers"]["price"], &data["offers"]["availability"]],
        ["</script>\"Lamp", "5.00", "https://schema.org/OutOfStock"]
    );
    let spaced = json!({"number": "AB 12", "name": "Rug", "price": "5"});
    editor.api(Method::POST, "/products", spaced).await.expect(201);
    assert!(visitor.get("/products-display/AB%2012").await.text.contains(r#""sku":"AB-12""#));
    for path in ["/about", "/contact"] {
        let page = visitor.get(&format!("{path}?about=lamp")).await.text;
        let canonical = page.split('<').find(|tag| tag.contains(r#"rel="canonical""#)).unwrap();
        assert!(canonical.contains(&format!(r#""http://shop.example{path}""#)), "{canonical}");
    }
    assert!(visitor.get("/sitemap.xml").await.text.contains(&format!("<loc>{url}</loc>")));
    assert!(
        visitor.get("/robots.txt").await.text.contains("Sitemap: http://shop.example/sitemap.xml")
    );
}

#[tokio::test]
async fn linked_data_has_all_that_is_known_and_nothing_blank() {
    let site = Site::with(&[("SHOWROOM_PUBLIC_URL", "http://shop.example")]).await;
    let product = json!({
        "number": "1", "name": "Lamp", "details": "Brass", "brand": "Acme", "barcode": "4006381333931",
        "price": "5", "sale_price": "4",
    });
    site.user("editor", "editor").await.api(Method::POST, "/products", product).await.expect(201);
    let linked_data = async |path: &str| {
        let page = site.visitor().get(path).await.text;
        let scripts = page.split('<').filter(|tag| tag.contains("application/ld+json"));
        Value::from_iter(
            scripts.map(|tag| tag.split_once('>').unwrap().1.parse::<Value>().unwrap()),
        )
    };
    let (context, url) = ("https://schema.org", "http://shop.example/products-display/1");
    let former = json!({
        "@type": "UnitPriceSpecification", "priceType": "https://schema.org/StrikethroughPrice",
        "price": "5.00", "priceCurrency": "USD",
    });
    let product = json!({
        "@context": context, "@type": "Product", "name": "Lamp", "description": "Brass", "url": url, "sku": "1",
        "gtin": "4006381333931", "brand": {"@type": "Brand", "name": "Acme"},
        "offers": {"@type": "Offer", "url": url, "price": "4.00", "priceCurrency": "USD", "priceSpecification": former},
    });
    let trail = json!({"@context": context, "@type": "BreadcrumbList", "itemListElement": [
        {"@type": "ListItem", "position": 1, "name": "Products", "item": "http://shop.example/products-display"},
        {"@type": "ListItem", "position": 2, "name": "Lamp", "item": url},
    ]});
    assert_eq!(linked_data("/products-display/1").await, json!([product, trail]));
    let own = |kind| json!({"@context": context, "@type": kind, "name": "Showroom", "url": "http://shop.example/"});
    assert_eq!(linked_data("/").await, json!([own("Organization"), own("WebSite")]));
}

#[tokio::test]
async fn a_large_sitemap_comes_in_pages() {
    let site = Site::with(&[("SHOWROOM_PUBLIC_URL", "http://shop.example")]).await;
    let rows: String =
        (1..=10_002).map(|number| format!("{number},Lamp,{}\n", number != 7)).collect();
    site.command(&["products", "import", "-"], &format!("sku,name,published\n{rows}"));
    let paths = |xml: String| {
        xml.split("<loc>http://shop.example")
            .skip(1)
            .map(|rest| rest.split('<').next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    let mut sizes = Vec::new();
    for page in paths(site.visitor().get("/sitemap.xml").await.text) {
        let listed = paths(site.visitor().get(&page).await.text);
        assert!(!listed.contains(&"/products-display/7".to_owned()));
        sizes.push(listed.iter().filter(|path| path.starts_with("/products-display/")).count());
    }
    assert_eq!(sizes, [10_000, 1]);
}

#[tokio::test]
async fn the_command_previews_imports_refuses_and_undoes() {
    let site = Site::start().await;
    let file = "Code;Title;Net;Colour\n7;Lamp;1,800;red\n";
    let import = ["products", "import", "-", "--column", "price=Net"];
    let refused = run(showroom().env("DATABASE_URL", site.database.url()).args(import), file);
    assert_eq!(refused.status.code(), Some(1));
    assert!(
        String::from_utf8_lossy(&refused.stderr)
            .starts_with("row 2, column Net, “1,800”: This is ambiguous")
    );

    let import = [&import[..], &["--decimal-mark", "point"]].concat();
    let exported = || {
        serde_json::from_str::<Value>(
            &site.command(&["products", "export", "--format", "json"], ""),
        )
        .unwrap()
    };
    let preview = site.command(&[&import[..], &["--dry-run"]].concat(), file);
    assert!(
        preview.contains("1 new")
            && preview.contains("Kept as attributes: Colour")
            && exported() == json!([]),
        "{preview}"
    );
    let report = site.command(&import, file);
    assert_eq!(exported()[0]["price"], "1800.00");
    site.command(&["products", "undo", report.split_whitespace().last().unwrap()], "");
    assert_eq!(exported(), json!([]));
}

#[tokio::test]
async fn the_commands_hand_back_bad_rows_and_match_a_folder_of_pictures() {
    let (site, folder) = (Site::start().await, tempfile::tempdir().unwrap());
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    std::fs::write(path("list.csv"), "sku,name,price\n1,Lamp,9\n2,Rug,ask\n").unwrap();
    for handed_back in ["list-bad-rows.csv", "list-bad-rows-2.csv"] {
        let report =
            site.command(&["products", "import", &path("list.csv"), "--skip-bad-rows"], "");
        assert!(report.contains("1 skipped") && report.contains(handed_back), "{report}");
        assert!(std::fs::read_to_string(path(handed_back)).unwrap().contains("Rug"));
    }

    std::fs::write(path("1_front.PNG"), include_bytes!("../../docs/catalogue.png")).unwrap();
    let pictures = async || {
        site.visitor().get("/api/v1/products/1").await.expect(200)["pictures"]
            .as_array()
            .unwrap()
            .len()
    };
    let preview = site.command(&["products", "pictures", &path(""), "--dry-run"], "");
    assert!(preview.contains("1_front.PNG → 1") && pictures().await == 0, "{preview}");
    let report = site.command(&["products", "pictures", &path("")], "");
    assert!(report.contains("1 added") && pictures().await == 1, "{report}");
}
