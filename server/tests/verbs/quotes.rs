//! Quote lists: making one, sending it, and what becomes of its lines.

use model::{
    inbox::{AskForm, QuoteItem, QuoteList},
    rules::Scope,
};
use serde_json::{Value, json};
use server::{
    Actor, accounts,
    inbox::{self, Filter, quote_list},
    testing::{PASSWORD, TestDb, client, rows_visible_to},
};

use crate::{
    catalogue::{add, change},
    field_error,
    questions::{bodies, form, guest, listed},
    refusal,
};

async fn shop() -> TestDb {
    let db = TestDb::new().await;
    add(&db, json!({"number": "A-1", "name": "Lamp", "price": "10", "stock": 4})).await;
    add(&db, json!({"number": "B-2", "name": "Rug"})).await;
    add(&db, json!({"number": "C-3", "name": "Secret", "status": "draft"})).await;
    db
}

fn quote(note: &str, items: &[(&str, i64)]) -> AskForm {
    let item = |&(number, quantity): &(&str, i64)| QuoteItem { number: number.into(), quantity };
    AskForm { items: items.iter().map(item).collect(), ..form(note) }
}

#[tokio::test]
async fn a_list_is_one_message_for_the_customer_and_a_table_for_the_team() {
    let db = shop().await;
    let sam = db.user("Sam", "support").await;
    let own = guest(&db, quote("By May?", &[("B-2", 1), ("a-1", 2), (" A-1 ", 3)])).await;
    assert_eq!(
        bodies(&db, &own.actor, own.question).await,
        ["By May?\n\nQuote list:\n1 × No. B-2: Rug\n5 × No. A-1: Lamp"]
    );

    change(&db, "A-1", json!({"name": "Lantern", "price": "12"})).await.unwrap();
    change(&db, "B-2", json!({"status": "draft"})).await.unwrap();
    let lines = inbox::items(&db, &sam, own.question).await.unwrap();
    let seen = Vec::from_iter(lines.iter().map(|line| {
        (&*line.name, line.quantity, line.product.as_ref().map(|card| card.price.as_deref()))
    }));
    assert_eq!(seen, [("Rug", 1, None), ("Lamp", 5, Some(Some("$12.00")))]);

    let token = crate::tokens::create(&db, &sam, &sam, Scope::ReadChat).await.unwrap();
    let token = accounts::token_actor(&db, &token, &client()).await.unwrap();
    assert_eq!(inbox::items(&db, &token, own.question).await.unwrap().len(), 2);

    let editor = db.user("Eve", "editor").await;
    assert_eq!(refusal(inbox::items(&db, &own.actor, own.question).await), 401);
    assert_eq!(refusal(inbox::items(&db, &editor, own.question).await), 403);
    assert_eq!(refusal(inbox::items(&db, &sam, uuid::Uuid::nil().into()).await), 404);
    assert_eq!(rows_visible_to(&db, &editor, "quote_lines").await, 0);
}

#[tokio::test]
async fn a_wrong_list_is_refused_by_name_and_stores_nothing() {
    let db = shop().await;
    let ask = async |form| inbox::ask(&db, &Actor::Visitor, &client(), &form).await.map(drop);
    for (items, cause) in [
        (vec![("A-1", 1), ("C-3", 1), ("D-4", 1)], "no such product: “C-3”, “D-4”."),
        (vec![("A-1", 0)], "“A-1”: Enter a whole number"),
        (vec![("A-1", 999_999), ("a-1", 1)], "“a-1”: With those already in the list"),
        (vec![("A\0", 1)], "U+0000"),
        (vec![("A-1", 1); 101], "100 products"),
    ] {
        let error = field_error(ask(quote("", &items)).await, "items");
        assert!(error.contains(cause), "{error}");
    }
    let too_long = ask(quote(&"a".repeat(10_000), &[("A-1", 1)])).await;
    assert!(field_error(too_long, "body").contains("beside this list"));
    assert!(field_error(ask(quote("", &[])).await, "body").contains("Write a message"));
    assert_eq!(rows_visible_to(&db, &Actor::System, "questions").await, 0);
}

#[tokio::test]
async fn a_retry_is_stored_once_even_if_a_product_has_been_renamed() {
    let db = shop().await;
    let (ada, sam) = (db.user("Ada", "viewer").await, db.user("Sam", "support").await);
    let first = quote("", &[("A-1", 2)]);
    let ask = async |form: &AskForm| {
        inbox::ask(&db, &ada, &client(), form).await.map(|asked| asked.conversation.value.id)
    };
    let id = ask(&first).await.unwrap();
    change(&db, "A-1", json!({"number": "Z-9", "name": "Lantern"})).await.unwrap();
    assert_eq!(ask(&first).await.unwrap(), id);
    let more = AskForm { client_id: first.client_id.clone(), ..quote("", &[("A-1", 3)]) };
    assert_eq!(refusal(ask(&more).await), 409);

    // A page's form has no id, and only the same list is the same question.
    for quantity in [5, 5, 6] {
        let form = AskForm { client_id: String::new(), ..quote("", &[("B-2", quantity)]) };
        inbox::ask_from_page(&db, &ada, &client(), form).await.unwrap();
    }
    assert_eq!(listed(&db, &sam, Filter::default()).await.len(), 3);
    assert_eq!(rows_visible_to(&db, &sam, "quote_lines").await, 3);
}

#[tokio::test]
async fn lines_are_exported_with_their_account_and_go_with_their_question() {
    let db = shop().await;
    let (ada, sam) = (db.user("Ada", "viewer").await, db.user("Sam", "support").await);
    let other = guest(&db, quote("", &[("B-2", 7)])).await;
    let asked = inbox::ask(&db, &ada, &client(), &quote("", &[("A-1", 2)])).await.unwrap();
    let export = accounts::export_data(&db, &ada).await.unwrap();
    let export: Vec<String> = futures::TryStreamExt::try_collect(export).await.unwrap();
    assert_eq!(
        serde_json::from_str::<Value>(&export.concat()).unwrap()["quote_lines"],
        json!([{"conversation": asked.conversation.value.id, "number": "A-1", "name": "Lamp", "quantity": 2}])
    );

    accounts::delete_account(&db, &ada, PASSWORD).await.unwrap();
    assert_eq!(rows_visible_to(&db, &Actor::System, "quote_lines").await, 1);
    inbox::delete(&db, &sam, other.question).await.unwrap();
    assert_eq!(rows_visible_to(&db, &Actor::System, "quote_lines").await, 0);
}

#[tokio::test]
async fn only_a_published_product_is_added_and_only_by_a_whole_number() {
    let (db, mut list) = (shop().await, QuoteList::default());
    let editor = db.user("Eve", "editor").await;
    let mut put =
        async |number, quantity| quote_list::add(&db, &editor, &mut list, number, quantity).await;
    assert_eq!(put("a-1", "1,200").await.unwrap(), "Lamp");
    put("A-1", "3").await.unwrap();
    assert_eq!(field_error(put("C-3", "1").await, "number"), "There is no such product.");
    for quantity in ["0", "2.5", "", "999999"] {
        assert!(field_error(put("A-1", quantity).await, "quantity").contains("999,999"));
    }
    assert_eq!(Vec::from_iter(list.lines().iter().map(|(_, quantity)| quantity.get())), [1203]);
}

#[tokio::test]
async fn a_company_that_has_turned_lists_off_still_takes_questions() {
    let db = shop().await;
    db.database.execute("update settings set has_quote_list = false").await;
    let is_off =
        async || (!quote_list::is_offered(&db, &Actor::Visitor).await.unwrap()).then_some(());
    server::testing::eventually(is_off).await;
    let (visitor, mut list) = (Actor::Visitor, QuoteList::default());
    assert_eq!(refusal(quote_list::add(&db, &visitor, &mut list, "A-1", "1").await), 409);
    let sent = inbox::ask(&db, &visitor, &client(), &quote("", &[("A-1", 1)])).await;
    assert_eq!(refusal(sent.map(drop)), 409);
    let own = guest(&db, form("Hello")).await;
    assert_eq!(bodies(&db, &own.actor, own.question).await, ["Hello"]);
}
