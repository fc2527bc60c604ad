//! Which events are written, and what becomes of a delivery. `end2end/showroom/other-systems.spec.ts` verifies the signatures.

use model::{
    Limit,
    inbox::{AskForm, Change},
    webhooks::{Delivery, DeliveryState, WebhookEvent, WebhookForm},
};
use serde_json::{Value, json};
use server::{
    Actor::System,
    Db, accounts,
    catalogue::{self, BulkAction, BulkForm},
    chat, inbox, people,
    testing::{PASSWORD, TestDb, work_on_webhooks},
    webhooks::{self, deliveries},
};
use uuid::Uuid;

use crate::{
    catalogue::{add, change},
    conversation, field_error,
    host::Host,
    import::run,
    message,
    organisations::{found, member, put},
    questions::{form, guest},
    refusal,
};

fn hook(url: &str, events: &[&str]) -> WebhookForm {
    WebhookForm {
        url: Some(url.to_owned()),
        events: Some(events.iter().map(ToString::to_string).collect()),
        enabled: None,
    }
}

async fn subscribe(db: &Db, url: &str, events: &[&str]) -> Uuid {
    webhooks::create(db, &System, hook(url, events)).await.unwrap().id
}

/// The oldest first.
async fn log(db: &Db, webhook: Uuid) -> Vec<Delivery> {
    deliveries::list(db, &System, webhook, None, Limit::MOST)
        .await
        .unwrap()
        .items
        .into_iter()
        .rev()
        .collect()
}

async fn events(db: &Db, webhook: Uuid, field: &str) -> Vec<String> {
    let told = |delivery: Delivery| {
        let body: Value = serde_json::from_str(&delivery.body).unwrap();
        format!(
            "{} {}",
            body["type"].as_str().unwrap(),
            body["data"].pointer(field).unwrap_or(&Value::Null)
        )
    };
    log(db, webhook).await.into_iter().map(told).collect()
}

async fn let_time_pass(db: &TestDb, interval: &str) {
    let sql = format!(
        "update deliveries set due_at = due_at - interval '{interval}';
         update webhooks set failing_since = failing_since - interval '{interval}', paused_until = paused_until - interval '{interval}'"
    );
    db.database.execute(&sql).await;
    work_on_webhooks(db).await;
}

#[tokio::test]
async fn each_way_of_changing_a_product_is_told_and_what_is_taken_back_is_not() {
    let db = TestDb::new().await;
    let all = subscribe(&db, "https://example.com/all", &["product.changed"]).await;
    let rest = subscribe(
        &db,
        "https://example.com/rest",
        &["product.created", "product.deleted", "import.applied", "import.undone"],
    )
    .await;
    add(&db, json!({"number": "1", "name": "Lamp"})).await;
    change(&db, "1", json!({"price": "5"})).await.unwrap();
    change(&db, "1", json!({"price": "5"})).await.unwrap();
    change(&db, "1", json!({"price": "6", "variant_of": "none"})).await.unwrap_err();
    let deletion = BulkForm {
        numbers: vec!["1".to_owned()],
        action: BulkAction::Delete,
        category: String::new(),
        contact: String::new(),
    };
    catalogue::try_many(&db, &System, deletion).await.unwrap();
    let (_, import) = run(&db, "SKU,Name,Price\n1,Lamp,7\n2,Rug,8\n", Default::default()).await;
    catalogue::import::undo_now(&db, &System, import.unwrap(), &Default::default()).await.unwrap();

    let mut prices = events(&db, all, "/price").await;
    prices.sort();
    let expected = ["\"5.00\"", "\"5.00\"", "\"7.00\"", "\"8.00\"", "\"8.00\"", "null"];
    assert_eq!(prices, expected.map(|price| format!("product.changed {price}")));
    assert_eq!(
        events(&db, rest, "/number").await,
        [
            "product.created \"1\"",
            "product.created \"2\"",
            "import.applied null",
            "product.deleted \"2\"",
            "import.undone null"
        ]
    );
}

#[tokio::test]
async fn questions_are_told_but_no_private_conversation_note_or_spam() {
    let db = TestDb::new().await;
    let every = Vec::from_iter(WebhookEvent::ALL.iter().map(|event| event.as_str()));
    let webhook = subscribe(&db, "https://example.com/", &every).await;
    let (sam, ada) = (db.user("Sam", "support").await, db.user("Ada", "viewer").await);
    chat::send(&db, &ada, conversation(&db, &sam, &ada).await, &message("Private")).await.unwrap();
    guest(&db, AskForm { website: "spam".to_owned(), ..form("Buy") }).await;
    assert_eq!(log(&db, webhook).await, []);

    let asked = guest(&db, form("Brass?")).await;
    inbox::notes::add(
        &db,
        &sam,
        asked.question,
        &model::inbox::NoteForm { body: "Secret".to_owned() },
    )
    .await
    .unwrap();
    chat::send(&db, &sam, asked.question, &message("Yes")).await.unwrap();
    inbox::change(
        &db,
        &sam,
        asked.question,
        Change { state: Some("closed".to_owned()), ..Change::default() },
    )
    .await
    .unwrap();
    assert_eq!(
        events(&db, webhook, "/body").await,
        [
            "question.created null",
            "message.created \"Brass?\"",
            "question.changed null",
            "message.created \"Yes\"",
            "question.changed null"
        ]
    );
    assert_eq!(events(&db, webhook, "/last_message/body").await[0], "question.created \"Brass?\"");
    chat::delete_message(&db, &asked.actor, asked.question, 1).await.unwrap();
    assert!(log(&db, webhook).await.iter().all(|delivery| !delivery.body.contains("Brass?")));
    inbox::own::delete(&db, &asked.actor, asked.question).await.unwrap();
    assert_eq!(log(&db, webhook).await, []);
}

#[tokio::test]
async fn members_are_told_and_a_deleted_account_leaves_only_its_id() {
    let db = TestDb::new().await;
    let webhook = subscribe(
        &db,
        "https://example.com/",
        &["member.added", "member.changed", "member.removed"],
    )
    .await;
    let acme = found(&db, "Acme").await;
    let mia = member(&db, acme, "Mia", "member").await;
    put(&db, &System, acme, &mia, "admin").await.unwrap();
    put(&db, &System, acme, &mia, "admin").await.unwrap();
    assert_eq!(
        events(&db, webhook, "/member/role").await,
        ["member.added \"member\"", "member.changed \"admin\""]
    );
    accounts::delete_account(&db, &mia, PASSWORD).await.unwrap();
    assert_eq!(events(&db, webhook, "/member/email").await, ["member.removed null"]);
}

#[tokio::test]
async fn a_failure_is_tried_for_three_days_and_then_the_admins_are_told() {
    let host = Host::start().await;
    let db = host.db().await;
    db.user("Sam", "admin").await;
    let broken =
        subscribe(&db, &host.answer_first("/broken", "500 Oops"), &["product.changed"]).await;
    let gone = subscribe(&db, &host.answer_first("/gone", "410 Gone"), &["product.changed"]).await;
    host.serve("/mends", "");
    let mends = subscribe(
        &db,
        &host.answer_first("/mends", "302 Found\r\nlocation: /elsewhere"),
        &["product.changed"],
    )
    .await;
    add(&db, json!({"number": "1", "name": "Lamp"})).await;
    work_on_webhooks(&db).await;
    work_on_webhooks(&db).await;
    assert_eq!(host.take_asked(), ["/broken", "/gone", "/mends"]);
    assert!(!webhooks::get(&db, &System, gone).await.unwrap().enabled);

    let mut waits = 0;
    while webhooks::get(&db, &System, broken).await.unwrap().enabled {
        let wait = log(&db, broken).await[0].due_at.unwrap() - time::OffsetDateTime::now_utc();
        waits += wait.whole_seconds();
        let_time_pass(&db, &format!("{} seconds", wait.whole_seconds() + 2)).await;
    }
    assert!((3 * 86_400..4 * 86_400).contains(&waits), "{waits}");
    assert_eq!(
        (log(&db, broken).await[0].state, log(&db, mends).await[0].state),
        (DeliveryState::Failed, DeliveryState::Delivered)
    );
    let letters = sqlx::query_scalar::<_, i64>(
        "select count(*) from outbox where letter = '{\"trouble\": \"webhook\"}'",
    );
    assert_eq!(letters.fetch_one(&mut db.database.inspect().await).await.unwrap(), 2);

    let delivery = log(&db, broken).await[0].id;
    assert_eq!(refusal(deliveries::send_again(&db, &System, broken, delivery).await), 409);
    host.serve("/broken", "");
    webhooks::update(
        &db,
        &System,
        broken,
        WebhookForm { enabled: Some(true), ..WebhookForm::default() },
    )
    .await
    .unwrap();
    assert_eq!(refusal(deliveries::send_again(&db, &System, mends, delivery).await), 404);
    deliveries::send_again(&db, &System, broken, delivery).await.unwrap();
    work_on_webhooks(&db).await;
    assert_eq!(log(&db, broken).await[0].state, DeliveryState::Delivered);
}

#[tokio::test]
async fn a_receiver_that_is_down_is_not_sent_all_that_waits() {
    let host = Host::start().await;
    let db = host.db().await;
    subscribe(&db, &host.answer_first("/down", "503 Down"), &["product.changed"]).await;
    run(
        &db,
        (1..=30).fold("SKU,Name\n".to_owned(), |file, number| format!("{file}P-{number},Lamp\n")),
        Default::default(),
    )
    .await;
    work_on_webhooks(&db).await;
    assert_eq!(host.take_asked().len(), 10);
}

#[tokio::test]
async fn a_webhook_leads_outside_and_takes_the_right_to_read_its_events() {
    let db = TestDb::new().await;
    for (url, events, field) in [
        ("http://127.0.0.1:9/hook", &["product.changed"][..], "url"),
        ("ftp://example.com", &["product.changed"], "url"),
        ("https://example.com", &[], "events"),
        ("https://example.com", &["message.sent"], "events"),
    ] {
        field_error(webhooks::create(&db, &System, hook(url, events)).await, field);
    }
    people::create_role(
        &db,
        &System,
        "settler",
        [model::rules::Permission::ManageSettings].into_iter().collect(),
    )
    .await
    .unwrap();
    let settler = db.user("Sid", "settler").await;
    assert_eq!(
        refusal(
            webhooks::create(&db, &settler, hook("https://example.com", &["message.created"]))
                .await
        ),
        403
    );
    let others = subscribe(&db, "https://example.com/", &["message.created"]).await;
    assert_eq!(refusal(deliveries::list(&db, &settler, others, None, Limit::default()).await), 404);
    assert_eq!(
        refusal(
            webhooks::update(
                &db,
                &settler,
                others,
                hook("https://example.org", &["message.created"])
            )
            .await
        ),
        404
    );
}
