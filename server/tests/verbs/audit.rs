use futures::TryStreamExt;
use model::{Limit, audit::Filter};
use serde_json::json;
use server::{
    Actor, accounts, audit, catalogue,
    testing::{self, TestDb, client},
};
use sqlx::Executor;

use crate::{log_in_form, refusal};

async fn add_product(db: &TestDb, actor: &Actor, number: &str, name: &str) -> server::Result {
    catalogue::create(
        db,
        actor,
        serde_json::from_value(json!({"number": number, "name": name})).unwrap(),
    )
    .await
    .map(drop)
}

#[tokio::test]
async fn it_says_who_did_what_and_can_be_filtered() {
    let db = TestDb::new().await;
    let (admin, editor) = (db.user("Root", "admin").await, db.user("Ed", "editor").await);
    add_product(&db, &editor, "1", "Lamp").await.unwrap();
    catalogue::update(
        &db,
        &editor,
        &"1".parse().unwrap(),
        serde_json::from_value(json!({"price": "5"})).unwrap(),
    )
    .await
    .unwrap();
    accounts::log_in(&db, &db.session(), &client(), &log_in_form("ed@example.com", "a guess"))
        .await
        .unwrap_err();
    let found = async |filter| {
        let entries =
            audit::entries(&db, &admin, &filter, None, Limit::default()).await.unwrap().items;
        entries
            .into_iter()
            .map(|entry| {
                format!("{} {} {} {}", entry.actor, entry.action, entry.subject, entry.details)
            })
            .collect::<Vec<_>>()
    };
    let expected = [
        "a visitor login.failed ed@example.com wrong address or password",
        "ed@example.com product.changed 1 price from “” to “5.00”",
        "ed@example.com product.created 1 Lamp",
        "ed@example.com login ed@example.com test",
        "the system user.created ed@example.com as editor",
    ];
    assert_eq!(
        found(Filter { q: "ED@".into(), from: "2020-01-01".into(), ..Filter::default() }).await,
        expected
    );
    assert_eq!(
        found(Filter { action: "product.created".into(), ..Filter::default() }).await,
        expected[2..3]
    );
    assert!(found(Filter { to: "2020-01-01".into(), ..Filter::default() }).await.is_empty());
    assert_eq!(
        refusal(audit::entries(&db, &editor, &Filter::default(), None, Limit::default()).await),
        403
    );
}

#[tokio::test]
async fn a_change_whose_entry_cannot_be_written_does_not_happen() {
    let db = TestDb::new().await;
    db.database.execute("alter table audit_log add check (action <> 'product.created')").await;
    assert_eq!(refusal(add_product(&db, &Actor::System, "1", "Lamp").await), 500);
    assert_eq!(testing::rows_visible_to(&db, &Actor::System, "products").await, 0);
}

#[tokio::test]
async fn the_database_refuses_to_change_it_even_for_a_superuser() {
    let db = TestDb::new().await;
    db.user("Ada", "viewer").await;
    for statement in
        ["update audit_log set actor = ''", "delete from audit_log", "truncate audit_log"]
    {
        let refusal = db.database.inspect().await.execute(statement).await.unwrap_err();
        assert!(refusal.to_string().contains("append-only"), "{refusal}");
    }
}

#[tokio::test]
async fn a_query_with_no_where_shows_others_entries_only_to_those_who_may_read_them() {
    let db = TestDb::new().await;
    let (admin, editor) = (db.user("Root", "admin").await, db.user("Ed", "editor").await);
    for (actor, rows) in [(&admin, 4), (&editor, 1), (&Actor::Visitor, 0)] {
        assert_eq!(testing::rows_visible_to(&db, actor, "audit_log").await, rows);
    }
}

#[tokio::test]
async fn the_export_has_every_page_and_no_formulas() {
    let db = TestDb::new().await;
    add_product(&db, &Actor::System, "-1", "=SUM(A1), \"really\"").await.unwrap();
    let fill = "insert into audit_log (actor, address, action, subject, details) select '', '', 'login', '', '' from generate_series(1, 450)";
    db.database.execute(fill).await;
    let bytes = audit::export_csv(&db, &Actor::System, Filter::default())
        .await
        .unwrap()
        .try_concat()
        .await
        .unwrap();
    let rows: Vec<_> =
        csv::Reader::from_reader(&bytes[..]).into_records().map(Result::unwrap).collect();
    assert_eq!((rows.len(), &rows[450][5], &rows[450][6]), (451, "'-1", "'=SUM(A1), \"really\""));
}
