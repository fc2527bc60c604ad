//! What a company hides of prices and stock is in no answer.

use reqwest::Method;
use serde_json::json;

use crate::harness::{Client, Site};

const PLACES: [&str; 15] = [
    "/",
    "/products-display",
    "/products-display?category=Hats&sort=price&min_price=9000",
    "/products-display/cap",
    "/products-display/red",
    "/products-display/hat",
    "/inventory_search?q=cap",
    "/inventory_search?variant_of=cap",
    "/api/v1/products",
    "/api/v1/products?q=red",
    "/api/v1/products/red",
    "/api/v1/suggestions?q=cap",
    "/api/v1/facets",
    "/feeds/products.atom",
    "/feeds/google.xml",
];

/// Whether any place tells a price, a count, and whether there is any.
async fn told(client: &Client) -> [bool; 3] {
    let mut all = String::new();
    for place in PLACES {
        let answer = client.get(place).await;
        assert_eq!(answer.status, 200, "{place}");
        all += &answer.text;
    }
    let has = |signs: &[&str]| signs.iter().any(|sign| all.contains(sign));
    [
        has(&["87.65", "76.54", "$50", "$100"]),
        has(&[":4321", "4,321"]),
        has(&[
            "n stock",
            "of stock",
            "InStock",
            "in_stock<",
            "in_stock\":t",
            "in_stock\":f",
            "is_unavailable\":true",
        ]),
    ]
}

#[tokio::test]
async fn what_is_hidden_is_hidden_everywhere_but_from_the_staff() {
    let site = Site::start().await;
    let (editor, customer, visitor) = (
        site.user("editor", "editor").await,
        site.user("customer", "viewer").await,
        site.visitor(),
    );
    for product in [
        json!({"number": "cap", "name": "Cap", "category": "Hats"}),
        json!({"number": "red", "name": "Red cap", "variant_of": "cap", "price": "87.65", "sale_price": "76.54", "stock": 4321}),
        json!({"number": "hat", "name": "Hat", "category": "Hats", "price": "7.65", "stock": 0}),
    ] {
        editor.api(Method::POST, "/products", product).await.expect(201);
    }
    for (prices, stock, to_visitor, to_customer) in [
        ("always", "count", [true; 3], [true; 3]),
        ("signed_in", "availability", [false, false, true], [true, false, true]),
        ("never", "nothing", [false; 3], [false; 3]),
    ] {
        site.database
            .execute(&format!(
                "update settings set prices_shown = '{prices}', stock_shown = '{stock}'"
            ))
            .await;
        // A change through the node ends the moment for which it trusts its edition.
        editor.api(Method::PATCH, "/products/hat", json!({"details": prices})).await.expect(200);
        assert_eq!(
            [told(&editor).await, told(&customer).await, told(&visitor).await],
            [[true; 3], to_customer, to_visitor],
            "{prices}"
        );
    }
    for query in ["sort=price", "sort=-stock", "min_price=5", "max_price=5", "in_stock=true"] {
        for list in ["products", "facets"] {
            let path = format!("/api/v1/{list}?{query}");
            assert_eq!(
                [visitor.get(&path).await.status, editor.get(&path).await.status],
                [422, 200],
                "{path}"
            );
        }
    }
}
