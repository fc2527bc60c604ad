//! A question that an organisation's members have together.

use model::inbox::{AskForm, QuoteItem};
use serde_json::json;
use server::{
    Actor::{self, System},
    accounts, chat,
    inbox::{self, Received, own},
    organisations::{self, members},
    testing::{PASSWORD, TestDb, client, rows_visible_to},
};

use crate::{
    catalogue::add,
    field_error, id, message,
    organisations::{afresh, found, member, put},
    questions::{bodies, form},
    refusal,
};

async fn ask(db: &TestDb, actor: &Actor, form: AskForm) -> server::Result<model::ConversationId> {
    Ok(inbox::ask(db, actor, &client(), &form).await?.conversation.value.id)
}

#[tokio::test]
async fn a_colleague_carries_on_and_whoever_is_out_reads_no_more() {
    let db = TestDb::new().await;
    let (acme, rival, sam) =
        (found(&db, "Acme").await, found(&db, "Rival").await, db.user("Sam", "support").await);
    let (ann, ben) =
        (member(&db, acme, "Ann", "member").await, member(&db, acme, "Ben", "member").await);
    let rob = member(&db, rival, "Rob", "owner").await;
    add(&db, json!({"number": "1", "name": "Own lamp", "organisations": [acme]})).await;
    let about = AskForm { product: Some("1".to_owned()), ..form("In brass?") };
    assert!(
        field_error(ask(&db, &rob, about.clone()).await, "product").contains("no such product")
    );
    assert!(
        field_error(
            ask(&db, &Actor::Visitor, AskForm { shared: true, ..form("Hello") }).await,
            "shared"
        )
        .contains("member")
    );

    let question = ask(&db, &ann, about).await.unwrap();
    assert_eq!(refusal(own::get(&db, &ben, question, None).await), 404);
    inbox::share(&db, &ann, question, true).await.unwrap();
    chat::send(&db, &sam, question, &message("Yes")).await.unwrap();
    assert_eq!(
        own::get(&db, &ben, question, None).await.unwrap().product.unwrap().name,
        "Own lamp"
    );
    assert_eq!(refusal(inbox::share(&db, &ben, question, false).await), 403);
    chat::send(&db, &ben, question, &message("Ten, please")).await.unwrap();
    let seen = inbox::get(&db, &sam, question).await.unwrap();
    assert_eq!((&*seen.customer.name, &*seen.organisation.unwrap().name), ("Ben", "Acme"));
    for actor in [&ann, &ben] {
        assert_eq!(refusal(inbox::share(&db, actor, question, false).await), 403);
        assert_eq!(refusal(own::delete(&db, actor, question).await), 403);
    }

    let reply_key = async || -> uuid::Uuid {
        sqlx::query_scalar("select reply_key from questions")
            .fetch_one(&mut db.database.inspect().await)
            .await
            .unwrap()
    };
    let emailed_to_ben = reply_key().await;
    put(&db, &System, acme, &ben, "suspended").await.unwrap();
    assert_ne!(reply_key().await, emailed_to_ben);
    assert_eq!(inbox::get(&db, &sam, question).await.unwrap().customer.name, "Ann");
    for outsider in [&ben, &rob] {
        assert_eq!(rows_visible_to(&db, outsider, "messages").await, 0);
        assert_eq!(refusal(chat::send(&db, outsider, question, &message("Still here")).await), 404);
    }
    let newcomer = member(&db, acme, "Nia", "member").await;
    assert_eq!(bodies(&db, &newcomer, question).await, ["In brass?", "Yes", "Ten, please"]);

    organisations::delete(&db, &System, acme).await.unwrap();
    assert_eq!(refusal(own::get(&db, &newcomer, question, None).await), 404);
    assert!(
        own::get(&db, &afresh(&db, &ann).await, question, None).await.unwrap().product.is_none()
    );
}

#[tokio::test]
async fn a_shared_question_stays_with_the_organisation_and_one_s_own_goes_with_the_account() {
    let db = TestDb::new().await;
    let (acme, sam) = (found(&db, "Acme").await, db.user("Sam", "support").await);
    let (ann, ben) =
        (member(&db, acme, "Ann", "member").await, member(&db, acme, "Ben", "owner").await);
    let shared = ask(&db, &ann, AskForm { shared: true, ..form("For us") }).await.unwrap();
    let private = ask(&db, &ann, form("For me")).await.unwrap();
    let taken_back = ask(&db, &ann, AskForm { shared: true, ..form("By mistake") }).await.unwrap();
    inbox::share(&db, &ann, taken_back, false).await.unwrap();
    assert_eq!(rows_visible_to(&db, &ben, "messages").await, 1);

    members::remove(&db, &ben, acme, id(&ann)).await.unwrap();
    assert_eq!(refusal(own::get(&db, &ann, shared, None).await), 404);
    assert_eq!(refusal(inbox::share(&db, &ann, private, true).await), 403);
    put(&db, &ben, acme, &ann, "member").await.unwrap();
    chat::send(&db, &ann, shared, &message("Back again")).await.unwrap();
    accounts::delete_account(&db, &ann, PASSWORD).await.unwrap();
    assert_eq!(bodies(&db, &ben, shared).await, ["For us", "Back again"]);
    assert_eq!(refusal(inbox::get(&db, &sam, private).await), 404);
}

#[tokio::test]
async fn an_emailed_reply_joins_for_as_long_as_its_writer_is_a_member() {
    let db = TestDb::new().await;
    let acme = found(&db, "Acme").await;
    let (ann, ben) =
        (member(&db, acme, "Ann", "member").await, member(&db, acme, "Ben", "member").await);
    let question = ask(&db, &ann, AskForm { shared: true, ..form("In brass?") }).await.unwrap();
    let key: uuid::Uuid = sqlx::query_scalar("select reply_key from questions")
        .fetch_one(&mut db.database.inspect().await)
        .await
        .unwrap();
    let reply = async |text: &str| {
        let email = format!(
            "From: ann@example.com\nTo: ask+{}@example.com\nSubject: Re\n\n{text}\n",
            key.simple()
        );
        inbox::receive(&db, &System, email.into()).await.unwrap()
    };
    chat::send(&db, &ben, question, &message("Or steel?")).await.unwrap();
    assert_eq!(reply("Brass, please").await, Received::Joined(question));
    put(&db, &System, acme, &ann, "suspended").await.unwrap();
    assert!(matches!(reply("Cancel it all").await, Received::Started(_)));
}

#[tokio::test]
async fn a_question_finds_a_colleague_and_the_team_answers_as_the_team() {
    let db = TestDb::new().await;
    let (acme, sam) = (found(&db, "Acme").await, db.user("Sam", "support").await);
    let ann = member(&db, acme, "Ann", "member").await;
    let question = ask(&db, &ann, AskForm { shared: true, ..form("In brass?") }).await.unwrap();
    put(&db, &System, acme, &ann, "suspended").await.unwrap();
    member(&db, acme, "Ben", "member").await;
    put(&db, &System, acme, &sam, "member").await.unwrap();
    assert!(chat::send(&db, &sam, question, &message("Yes")).await.unwrap().value.answer);
    assert_eq!(inbox::get(&db, &sam, question).await.unwrap().customer.name, "Ben");
}

#[tokio::test]
async fn a_quote_list_with_another_organisation_s_product_is_not_shared() {
    let db = TestDb::new().await;
    let (acme, rival) = (found(&db, "Acme").await, found(&db, "Rival").await);
    let buyer = member(&db, acme, "Ann", "member").await;
    put(&db, &System, rival, &buyer, "member").await.unwrap();
    add(&db, json!({"number": "1", "name": "Their lamp", "organisations": [rival]})).await;
    let list =
        AskForm { items: vec![QuoteItem { number: "1".to_owned(), quantity: 2 }], ..form("") };
    let buyer = afresh(&db, &buyer).await;
    assert_eq!(refusal(ask(&db, &buyer, AskForm { shared: true, ..list.clone() }).await), 409);
    let question = ask(&db, &buyer, list).await.unwrap();
    assert_eq!(refusal(inbox::share(&db, &buyer, question, true).await), 409);
}
