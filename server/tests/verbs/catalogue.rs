use model::{
    Limit,
    catalogue::{Product, ProductForm},
};
use serde_json::{Value, json};
use server::{
    Actor, Db, Error,
    catalogue::{self, Listing, Shelf},
    testing::TestDb,
};

use crate::{field_error, refusal};

pub fn form(fields: Value) -> ProductForm {
    serde_json::from_value(fields).unwrap()
}

pub async fn change(db: &Db, number: &str, fields: Value) -> server::Result<Product> {
    catalogue::update(db, &Actor::System, &number.parse().unwrap(), form(fields)).await
}

pub async fn add(db: &Db, fields: Value) -> Product {
    catalogue::create(db, &Actor::System, form(fields)).await.unwrap()
}

/// Every match, read one to a page so that each cursor is used.
pub async fn numbers(db: &Db, actor: &Actor, search: &str) -> Vec<String> {
    let (mut numbers, mut after) = (Vec::new(), None);
    loop {
        let listing =
            Listing { search: search.to_owned(), after, limit: Limit::of(1), ..Listing::default() };
        let page = catalogue::list(db, actor, Shelf::Visible, listing).await.unwrap();
        numbers.extend(page.items.into_iter().map(|product| product.number));
        after = page.next;
        if after.is_none() {
            return numbers;
        }
    }
}

#[tokio::test]
async fn products_are_listed_in_natural_order() {
    let db = TestDb::new().await;
    for number in ["10", "a-10", "2", "A-2", "007"] {
        add(&db, json!({"number": number, "name": "Lamp"})).await;
    }
    assert_eq!(numbers(&db, &Actor::Visitor, "").await, ["2", "007", "10", "A-2", "a-10"]);
}

#[tokio::test]
async fn a_duplicate_number_is_a_field_error_whatever_its_case() {
    let db = TestDb::new().await;
    add(&db, json!({"number": "Ä1", "name": "Lamp"})).await;
    add(&db, json!({"number": "B2", "name": "Rug"})).await;
    let twin = json!({"number": " ä1 ", "name": "Other"});
    assert!(
        field_error(catalogue::create(&db, &Actor::System, form(twin.clone())).await, "number")
            .contains("already")
    );
    let renamed = catalogue::update(&db, &Actor::System, &"b2".parse().unwrap(), form(twin)).await;
    assert!(field_error(renamed, "number").contains("already"));
}

#[tokio::test]
async fn search_ignores_case_and_accents_and_puts_an_exact_number_first() {
    let db = TestDb::new().await;
    add(&db, json!({"number": "1", "name": "Crème lamp", "details": "Fits 20 shelves"})).await;
    add(&db, json!({"number": "20", "name": "Rug, 100% wool"})).await;
    add(&db, json!({"number": "120", "name": "Lamp_shade"})).await;
    assert_eq!(numbers(&db, &Actor::Visitor, "LAMP creme").await, ["1"]);
    assert_eq!(numbers(&db, &Actor::Visitor, "20").await, ["20", "1", "120"]);
    assert_eq!(numbers(&db, &Actor::Visitor, "%").await, ["20"]);
    assert_eq!(numbers(&db, &Actor::Visitor, "_").await, ["120"]);
    assert!(numbers(&db, &Actor::Visitor, r"\").await.is_empty());
}

#[tokio::test]
async fn a_draft_exists_only_for_those_who_maintain_products() {
    let db = TestDb::new().await;
    let (viewer, editor) = (db.user("Vi", "viewer").await, db.user("Ed", "editor").await);
    add(&db, json!({"number": "1", "name": "Secret", "status": "draft"})).await;
    let number = "1".parse().unwrap();
    for outsider in [&Actor::Visitor, &viewer] {
        assert!(numbers(&db, outsider, "1").await.is_empty());
        assert_eq!(refusal(catalogue::get(&db, outsider, Shelf::Visible, &number).await), 404);
    }
    assert_eq!(numbers(&db, &editor, "").await, ["1"]);
    assert_eq!(refusal(catalogue::get(&db, &editor, Shelf::Published, &number).await), 404);
}

#[tokio::test]
async fn only_editors_and_admins_change_products() {
    let db = TestDb::new().await;
    add(&db, json!({"number": "1", "name": "Lamp"})).await;
    let number = "1".parse().unwrap();
    for (actor, status) in [
        (Actor::Visitor, 401),
        (db.user("Vi", "viewer").await, 403),
        (db.user("Su", "support").await, 403),
    ] {
        assert_eq!(
            refusal(
                catalogue::create(&db, &actor, form(json!({"number": "2", "name": "Rug"}))).await
            ),
            status
        );
        assert_eq!(
            refusal(catalogue::update(&db, &actor, &number, form(json!({"name": "Rug"}))).await),
            status
        );
        assert_eq!(refusal(catalogue::delete(&db, &actor, &number).await), status);
    }
}

#[tokio::test]
async fn of_two_edits_of_one_version_the_second_is_refused() {
    let db = TestDb::new().await;
    let created = add(&db, json!({"number": "1", "name": "Lamp", "price": "5"})).await;
    let number = "1".parse().unwrap();
    let edit = |name| {
        catalogue::update(&db, &Actor::System, &number, form(json!({"name": name, "version": 1})))
    };
    match tokio::join!(edit("Red lamp"), edit("Blue lamp")) {
        (Ok(saved), Err(Error::StaleProduct(current)))
        | (Err(Error::StaleProduct(current)), Ok(saved)) => {
            assert_eq!(saved, *current);
            assert_eq!((saved.id, saved.price, saved.version), (created.id, created.price, 2));
        }
        other => panic!("expected one edit to win, got {other:?}"),
    }
}
