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
        ("lmap", &["3", "lamp", "2"]),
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

pub async fn make_public(db: &Db, attribute: &str, is_public: bool) {
    let form = serde_json::from_value(json!({"public": is_public})).unwrap();
    catalogue::attributes::update(db, &System, attribute, form).await.unwrap();
}

#[tokio::test]
async fn each_way_of_writing_a_thing_finds_it_and_not_its_neighbour() {
    let db = TestDb::new().await;
    let file = "sku;name\nbox;Storage box\nkn;Chef’s knives\nwifi;Wi-Fi router\nmat;Doormat\ntool;Tool chest\n\
                a;Bit 8mm\nb;Bit 18 mm\nc;Bit 8,5 mm\nd;Bit 80 mm\njug;Jug 1.5 litres\nAB-12/34.C;Hinge\nx;台灯\ny;灯台\nz;木质书桌\n\
                half;Valve ½\"\nmore;Valve 1-1/2\"\ntwo;Valve 2 in\nthin;Bit 0.8 mm\nbolt;Bolt M8x40\nlong;Bolt M8 x 400\n\
                aa;AA cell\naaa;AAA cell\nhis;Men's cap\nhers;Women's cap\nsaw;折りたたみのこぎり\npot;電気ケトル\n";
    import(&db, file).await;
    for (searches, expected) in [
        ("boxes|storagebox|a box for storage", "box"),
        ("chefs knife|chef's knife|CHEF KNIVES", "kn"),
        ("wifi|wi fi|wi-fi routers", "wifi"),
        ("door mat|door-mats|doormats", "mat"),
        ("toolchest|tool-chest|toolchests", "tool"),
        ("8mm|8 mm|bit 8.0 MM|8 millimetres", "a"),
        ("8.5mm|8,50 mm", "c"),
        ("1.5l|1,5 liter jug|1500 ml", "jug"),
        ("1/2\" valve|valve 0.5 inch|½ in", "half"),
        ("1 1/2 valve|1½\"|1.5 inch valve", "more"),
        ("2\" valve|valve 2 inches", "two"),
        (".8mm|bit 0,8 mm", "thin"),
        ("M8x40|m8 x 40|bolt M8×40|m8x40mm|bolt m8 x 40 mm", "bolt"),
        ("aa cells", "aa"),
        ("mens cap|men|cap for men", "his"),
        ("ab1234c|AB 12 34 C|ab-1234|hinge ab1234c", "AB-12/34.C"),
        ("台灯", "x"),
        ("灯台", "y"),
        ("书桌|木桌", "z"),
        ("のこぎり|ノコギリ", "saw"),
        ("ケトル|けとる|ｹﾄﾙ", "pot"),
    ] {
        for search in searches.split('|') {
            assert_eq!(numbers(&db, &Visitor, search).await, [expected], "{search}");
        }
    }
    assert!(numbers(&db, &Visitor, "桌书").await.is_empty());
}

#[tokio::test]
async fn the_least_telling_words_are_dropped_and_named() {
    let db = TestDb::new().await;
    import(&db, "sku,name,details,price\n1,Desk lamp,A new design,9\n2,Red chair,,9\n3,Floor lamp,,90\n4,Shade for lamps,,9\n").await;
    let read = async |search: &str, filter: Value| {
        let listing = Listing {
            search: search.to_owned(),
            filter: serde_json::from_value(filter).unwrap(),
            ..Listing::default()
        };
        let found = catalogue::results(&db, &Visitor, listing).await.unwrap();
        let numbers = Vec::from_iter(found.page.items.iter().map(|card| &*card.number)).join(" ");
        (numbers, found.loosened.ignored.join(" "), found.is_missed)
    };
    for (search, numbers, ignored, is_missed) in [
        ("lamps", "1 3 4", "", false),
        ("a lamp for my desk", "1", "a for my", false),
        ("shade for lamps", "4", "", false),
        ("desk lamp please", "1", "please", false),
        ("red lamp", "1 3 4", "red", true),
        ("new chair", "2", "new", true),
        ("cheap flor lamp", "3", "cheap", true),
        ("a purple zebra", "", "", true),
    ] {
        assert_eq!(
            read(search, json!({})).await,
            (numbers.into(), ignored.into(), is_missed),
            "{search}"
        );
    }
    // The filter is to blame here, and not a word.
    assert_eq!(read("floor lamp", json!({"max_price": "10"})).await, Default::default());
}

#[tokio::test]
async fn an_attribute_is_searched_only_while_it_is_public() {
    let db = TestDb::new().await;
    import(&db, "sku,name,attr.Supplier,attr.Maker\n1,Lamp,Zandrevik,\n2,Rug,,Zandrevik\n").await;
    let found = async || numbers(&db, &Visitor, "zandrevik").await;
    assert!(found().await.is_empty());
    make_public(&db, "Supplier", true).await;
    add(&db, json!({"number": "3", "name": "Cap", "attributes": {"Supplier": "Zandrevik"}})).await;
    import(&db, "sku,name,attr.Supplier\n4,Mug,Zandrevik\n").await;
    assert_eq!(found().await, ["1", "3", "4"]);
    make_public(&db, "Supplier", false).await;
    assert!(found().await.is_empty());

    make_public(&db, "Supplier", true).await;
    let merge = serde_json::from_value(json!({"name": "Maker"})).unwrap();
    catalogue::attributes::update(&db, &System, "Supplier", merge).await.unwrap();
    assert!(found().await.is_empty());
    make_public(&db, "Maker", true).await;
    assert_eq!(found().await.len(), 4);
    catalogue::attributes::delete(&db, &System, "Maker").await.unwrap();
    assert!(found().await.is_empty());
}

#[tokio::test]
async fn a_word_that_is_common_only_far_down_the_list_gives_each_product_once() {
    let db = TestDb::new().await;
    let row =
        |number: u32| format!("{number},Lamp,{}\n", if number > 1500 { "Clearance" } else { "" });
    import(&db, format!("sku,name,details\n{}", (1..=4200).map(row).collect::<String>())).await;
    // They are stored last, so the index gives them last.
    import(&db, "sku,name,details\n1100.5,Lamp,Clearance\n1200.5,Lamp,Clearance\n").await;
    let mut found = cards(&db, "clearance", json!({}), 200).await;
    let count = found.len();
    found.sort();
    found.dedup();
    assert_eq!([count, found.len()], [2702; 2]);
    let newest = cards(&db, "lamp", json!({"sort": "newest"}), 200).await;
    assert_eq!(
        (newest.len(), &*newest[0], &*newest[2], &*newest[4201]),
        (4202, "1200.5", "4200", "1")
    );
}

#[tokio::test]
async fn any_text_is_indexed_and_found_by_itself() {
    let (db, random) = (TestDb::new().await, &mut fastrand::Rng::with_seed(16));
    let parts = Vec::from_iter(
        "a|for|lamp|s|8|05|1/2|½|x|mm| | | |-|'|\"|\\|.|,|&|!|:*|(|<->|茶|の|é|%|^|$|#|~|=|×|″|\u{301}"
            .split('|'),
    );
    for number in 0..150 {
        let name = format!(
            "x{}",
            (0..random.usize(..10)).map(|_| parts[random.usize(..parts.len())]).collect::<String>()
        );
        let product = add(&db, json!({"number": format!("n{number}"), "name": name})).await;
        assert!(cards(&db, &name, json!({}), 200).await.contains(&product.number), "{name}");
        let listing = Listing { search: format!("{} zebra", &name[1..]), ..Listing::default() };
        catalogue::results(&db, &Visitor, listing).await.unwrap();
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
            "{number},{} {} {} {} item,Wood\n",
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
    let cases: [(Value, &[&str]); 8] = [
        (json!({"sort": "newest"}), &["4", "3", "2", "1"]),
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
async fn cards_are_sorted_by_the_price_that_they_show_and_those_with_none_come_last() {
    let db = TestDb::new().await;
    let file = "sku,name,price,parent\na,Cap,,\nb,Cap,20,\nc,Cap,,\nc1,Red,30,c\nc2,Blue,10,c\nd,Cap,0,\ne,Cap,,\n";
    import(&db, file).await;
    let assert_order = async |sort: &str, expected: &str| {
        for (search, limit) in [("", 1), ("", 2), ("", 9), ("cap", 1), ("cap", 2), ("cap", 9)] {
            let listed = cards(&db, search, json!({"sort": sort}), limit).await;
            assert_eq!(listed.concat(), expected, "“{search}”, {limit} to a page");
        }
    };
    assert_order("price", "dcbae").await;
    assert_order("-price", "bcdea").await;
    change(&db, "c2", json!({"status": "draft"})).await.unwrap();
    assert_order("price", "dbcae").await;
    change(&db, "c1", json!({"variant_of": "e", "sale_price": "15"})).await.unwrap();
    assert_order("price", "debac").await;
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

    change(&db, "c", json!({"stock": 0})).await.unwrap();
    for (of_variant, shown) in [(0, Some(0)), (3, None)] {
        change(&db, "c2", json!({"stock": of_variant})).await.unwrap();
        let card = catalogue::card(&db, &Visitor, "c").await.unwrap().unwrap();
        let page = catalogue::exhibit(&db, &Visitor, &"c".parse().unwrap()).await.unwrap();
        assert_eq!(
            [card.stock, page.product.stock].map(|stock| stock.map(|stock| stock.0)),
            [shown; 2]
        );
    }

    change(&db, "c", json!({"status": "draft"})).await.unwrap();
    for search in ["", "red", "c1", "rde"] {
        assert!(numbers(&db, &Visitor, search).await.is_empty(), "{search}");
    }
    assert!(catalogue::categories(&db, &Visitor, Shelf::Visible).await.unwrap().is_empty());
    assert_eq!(catalogue::categories(&db, &System, Shelf::Visible).await.unwrap(), ["Hats"]);
}

#[tokio::test]
async fn a_brand_and_a_name_can_be_typed_as_one_in_chinese_and_japanese() {
    let db = TestDb::new().await;
    import(
        &db,
        "sku;name;brand\n1;不锈钢电热水壶;美的\n2;玻璃水壶;小熊\n3;電動ドライバー;マキタ\n",
    )
    .await;
    for (search, expected) in [("美的水壶", "1"), ("小熊水壶", "2"), ("マキタドライバー", "3")]
    {
        assert_eq!(numbers(&db, &Visitor, search).await, [expected], "{search}");
    }
    assert!(numbers(&db, &Visitor, "美的壶水").await.is_empty());
}

#[tokio::test]
async fn a_variant_is_found_and_named_with_its_products_words_as_they_are_now() {
    let db = TestDb::new().await;
    let file = "sku;name;brand;variant of\nv1;Navy;;t\nt;Cotton towel;Christy;\nv2;Red cotton towel;;t\nr;Rug;;\n";
    import(&db, file).await;
    let finds = async |cases: &[(&str, &[&str])]| {
        for (search, expected) in cases {
            assert_eq!(cards(&db, search, json!({}), 5).await, *expected, "{search}");
        }
    };
    finds(&[("navy towels", &["v1"]), ("christy red", &["v2"]), ("towel", &["t"]), ("t", &["t"])])
        .await;
    for (number, name) in [("v1", "Cotton towel – Navy"), ("v2", "Red cotton towel")] {
        let card = catalogue::card(&db, &Visitor, number).await.unwrap().unwrap();
        let page = catalogue::exhibit(&db, &Visitor, &number.parse().unwrap()).await.unwrap();
        assert_eq!([&card.name, &page.product.name], [name; 2]);
        assert_eq!(page.variants.items[0].name, "Navy");
    }

    change(&db, "t", json!({"name": "Bath sheet"})).await.unwrap();
    finds(&[("navy sheet", &["v1"]), ("navy towel", &[])]).await;
    import(&db, "sku;brand\nt;Terry\n").await;
    finds(&[("terry navy", &["v1"]), ("christy", &[])]).await;
    change(&db, "v1", json!({"variant_of": "r"})).await.unwrap();
    finds(&[("navy rug", &["v1"]), ("navy sheet", &[])]).await;
    change(&db, "v1", json!({"variant_of": ""})).await.unwrap();
    finds(&[("navy", &["v1"]), ("navy rug", &[])]).await;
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
