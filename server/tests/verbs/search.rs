use model::Limit;
use serde_json::{Value, json};
use server::{
    Actor::{System, Visitor},
    Db,
    catalogue::{self, Listing, Shelf},
    testing::{self, EmptyDatabase, TestDb},
};

use crate::{
    catalogue::{add, change, numbers},
    field_error,
    import::import,
};

/// Every card's number, a few to a page so that the cursors are used.
async fn cards(db: &Db, search: &str, filter: Value, limit: u16) -> Vec<String> {
    let (mut numbers, mut after) = (Vec::new(), None);
    loop {
        let listing = Listing {
            search: search.to_owned(),
            filter: serde_json::from_value(filter.clone()).unwrap(),
            after,
            limit: Limit::of(limit),
        };
        let page = catalogue::cards(db, &Visitor, listing).await.unwrap().page;
        numbers.extend(page.items.into_iter().map(|card| card.number));
        after = page.next;
        if after.is_none() {
            return numbers;
        }
    }
}

#[tokio::test]
async fn better_matches_come_first_and_a_typo_is_forgiven() {
    let db = TestDb::new().await;
    let file = "sku;name;details\n1;Tablelamp;\n2;Rug;Goes with a lamp\n3;Lamps, two;\nlamp;Wick;\n4;Настольная лампа;\n\
                5;抹茶碗;\n6;O’Brien 12\" lantern;\n7;Lamb;\n";
    import(&db, file).await;
    let cases: [(&str, &[&str]); 11] = [
        ("LAMP", &["lamp", "3", "2", "1"]),
        ("lmap", &["2", "lamp"]),
        ("lanturn", &["6"]),
        ("obrien", &["6"]),
        ("ЛАМПА", &["4"]),
        ("лампо", &["4"]),
        ("茶碗", &["5"]),
        ("o'brien 12\"", &["6"]),
        ("\"wick\"", &["lamp"]),
        ("a & b | !c:* \\", &[]),
        ("zebra", &[]),
    ];
    for (search, expected) in cases {
        assert_eq!(numbers(&db, &Visitor, search).await, expected, "{search}");
    }
}

#[tokio::test]
async fn common_and_rare_words_are_each_found_in_full() {
    let db = TestDb::new().await;
    let word = |number: u32, step: u32, word: &'static str| {
        if number.is_multiple_of(step) { word } else { "" }
    };
    let rows = (1..=3000).map(|number| {
        format!(
            "{number},Item {} {} {} {},Wood\n",
            word(number, 3, "oak"),
            word(number, 90, "teak"),
            word(number, 1400, "ebony"),
            if number > 300 { "pine" } else { "" }
        )
    });
    import(&db, format!("sku,name,category\n{}", rows.collect::<String>())).await;
    for (search, first, step) in [
        ("oak", 3, 3),
        ("teak", 90, 90),
        ("ebony", 1400, 1400),
        ("oak teak", 90, 90),
        ("pine", 301, 1),
    ] {
        let expected: Vec<_> =
            (first..=3000).step_by(step).map(|number| number.to_string()).collect();
        for filter in [json!({}), json!({"category": "Wood"})] {
            assert_eq!(
                cards(&db, search, filter, if step == 1 { 200 } else { 20 }).await,
                expected,
                "{search}"
            );
        }
    }
}

#[tokio::test]
async fn filters_and_sorting_page_without_gaps() {
    let db = TestDb::new().await;
    import(&db, "sku,name,price,stock,category\n1,Rug,20,0,Home\n2,cap,5,3,Hats\n3,Écu,,,Home\n4,Bowl,5,1,Home\n").await;
    let cases: [(Value, &[&str]); 7] = [
        (json!({"category": "Home"}), &["1", "3", "4"]),
        (json!({"max_price": "5"}), &["2", "4"]),
        (json!({"min_price": "5,01"}), &["1"]),
        (json!({"in_stock": "true", "category": "Home"}), &["4"]),
        (json!({"sort": "name"}), &["4", "2", "3", "1"]),
        (json!({"sort": "-price"}), &["1", "4", "2", "3"]),
        (json!({"sort": "stock"}), &["3", "1", "4", "2"]),
    ];
    for (filter, expected) in cases {
        assert_eq!(cards(&db, "", filter.clone(), 1).await, expected, "{filter}");
    }
    assert_eq!(cards(&db, "home", json!({"sort": "-number"}), 1).await, ["4", "3", "1"]);
    let listing = Listing {
        filter: serde_json::from_value(json!({"sort": "price"})).unwrap(),
        after: Some("1\tx\t2".into()),
        ..Default::default()
    };
    assert!(
        field_error(catalogue::list(&db, &System, Shelf::Visible, listing).await, "after")
            .contains("cursor")
    );
}

#[tokio::test]
async fn a_product_is_listed_once_and_a_draft_hides_its_variants() {
    let db = TestDb::new().await;
    add(&db, json!({"number": "c", "name": "Cap"})).await;
    add(&db, json!({"number": "c1", "name": "Cap, red", "price": "5", "variant_of": "C", "category": "Hats"})).await;
    for (search, expected) in [("", "c"), ("cap", "c"), ("red cap", "c1"), ("C1", "c1")] {
        assert_eq!(cards(&db, search, json!({}), 5).await, [expected], "{search}");
    }
    let card =
        catalogue::cards(&db, &Visitor, Listing::default()).await.unwrap().page.items.remove(0);
    assert_eq!(card.price.as_deref(), Some("From $5.00"));

    change(&db, "c", json!({"details": "Wool"})).await.unwrap();
    add(&db, json!({"number": "c2", "name": "Cap, blue", "price": "6", "variant_of": "c"})).await;
    assert_eq!(cards(&db, "wool", json!({"max_price": "5"}), 5).await, ["c"]);
    assert_eq!(cards(&db, "", json!({"max_price": "9"}), 5).await, ["c1"]);

    change(&db, "c", json!({"status": "draft"})).await.unwrap();
    for search in ["", "red", "c1", "rde"] {
        assert!(numbers(&db, &Visitor, search).await.is_empty(), "{search}");
    }
    assert!(catalogue::categories(&db, &Visitor, Shelf::Visible).await.unwrap().is_empty());
    assert_eq!(catalogue::categories(&db, &System, Shelf::Visible).await.unwrap(), ["Hats"]);
}

#[tokio::test]
async fn products_from_before_the_index_are_found_and_have_a_history() {
    let database = EmptyDatabase::create().await;
    database.migrate_to(4).await;
    database
        .execute(
            r"insert into products (id, number, number_key, name, details, is_published, search_text, version)
              values (gen_random_uuid(), 'a', '\x610061', 'Crème dish', 'Stoneware', true, '', 3)",
        )
        .await;
    let db = testing::open(database.as_owner()).await;
    assert_eq!(numbers(&db, &Visitor, "creme stone").await, ["a"]);
    change(&db, "a", json!({"name": "Dish"})).await.unwrap();
    assert_eq!(
        catalogue::revert(&db, &System, &"a".parse().unwrap(), 3).await.unwrap().name,
        "Crème dish"
    );
}
