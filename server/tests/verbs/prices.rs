use model::catalogue::{FilterForm, RepricingForm};
use serde_json::json;
use server::{
    Actor::{System, Visitor},
    catalogue::{self, Cell, Listing},
    testing::TestDb,
};

use crate::{
    field_error,
    import::{import, stored},
    refusal,
};

#[tokio::test]
async fn lists_show_sort_and_filter_by_what_a_customer_pays() {
    let db = TestDb::new().await;
    import(&db, "number,name,details,currency,variant_of,price,sale_price\n1,Lamp,,,,30,8\n2,Rug,,,,10,15\n3,Vase,,,,20,\n").await;
    let filter = FilterForm { sort: "price".into(), max_price: "10".into(), ..Default::default() };
    let cards = catalogue::cards(&db, &Visitor, Listing { filter, ..Default::default() })
        .await
        .unwrap()
        .page
        .items;
    let prices = Vec::from_iter(cards.iter().map(|card| json!([card.price, card.former_price])));
    assert_eq!(prices, [json!(["$8.00", "$30.00"]), json!(["$10.00", null])]);
}

#[tokio::test]
async fn a_percentage_does_what_its_preview_showed_or_nothing() {
    let db = TestDb::new().await;
    let file = "sku,name,price,sale price,category,parent\n1,Cap,,,Hats > Wool,\n2,Red cap,10.10,5,,1\n3,Rug,50,,Home,\n";
    import(&db, file).await;
    let form =
        RepricingForm { percent: "5 %".into(), category: "Hats".into(), ..Default::default() };
    let reprice = async |form: &RepricingForm| catalogue::reprice(&db, &System, form).await;
    let stale = reprice(&form).await.unwrap();
    import(&db, "sku,stock\n2,1\n").await;
    assert_eq!(
        refusal(reprice(&RepricingForm { fingerprint: stale.fingerprint, ..form.clone() }).await),
        409
    );

    let preview = reprice(&form).await.unwrap();
    assert_eq!(
        Vec::from_iter(preview.samples[0].differences.iter().map(|change| &*change.after)),
        ["10.61", "5.25"]
    );
    assert_eq!(stored(&db, "price").await[1][0], "10.10");
    let agreed = RepricingForm { fingerprint: preview.fingerprint, ..form };
    assert!(reprice(&agreed).await.unwrap().applied);
    assert_eq!(refusal(reprice(&agreed).await), 409);
    assert_eq!(
        stored(&db, "price sale_price").await,
        json!([[null, null], ["10.61", "5.25"], ["50.00", null]])
    );

    let chosen = |number: &str| RepricingForm {
        percent: "-10".into(),
        numbers: vec![number.into()],
        ..Default::default()
    };
    assert_eq!(reprice(&chosen("3")).await.unwrap().count, 1);
    assert_eq!(field_error(reprice(&chosen("9")).await, "numbers"), "There is no product 9.");
}

#[tokio::test]
async fn a_cell_is_refused_only_if_that_cell_has_changed() {
    let db = TestDb::new().await;
    import(&db, "sku,name,price,stock\n1,Lamp,9,3\n").await;
    let number = "1".parse().unwrap();
    let set = async |cell, saw, typed| {
        catalogue::update_cell(&db, &System, &number, cell, saw, typed).await
    };
    set(Cell::Price, "9.00", "9,5").await.unwrap();
    set(Cell::Stock, "3", "").await.unwrap();
    assert_eq!(refusal(set(Cell::Price, "9.00", "1").await), 409);
    assert_eq!(stored(&db, "price stock").await, json!([["9.50", null]]));
}
