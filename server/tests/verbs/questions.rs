//! Asking, and what a guest can and cannot reach.

use model::{
    ConversationId, Limit,
    chat::ConversationKind,
    inbox::{AskForm, Change, Question, State},
};
use serde_json::json;
use server::{
    Actor, Db, PlainToken, accounts,
    chat::{self, Window, attachments},
    db::Config,
    inbox::{self, Filter, guests, own},
    testing::{self, PASSWORD, TestDb, client, rows_visible_to},
};

use crate::{
    catalogue::{add, change},
    chat_upkeep::downloaded,
    conversation, field_error, id, message, refusal,
};

pub struct Guest {
    pub actor: Actor,
    pub secret: PlainToken,
    pub question: ConversationId,
}

pub fn form(body: &str) -> AskForm {
    AskForm {
        client_id: uuid::Uuid::new_v4().to_string(),
        body: body.to_owned(),
        ..AskForm::default()
    }
}

pub fn from(email: &str, body: &str) -> AskForm {
    AskForm { email: Some(email.to_owned()), ..form(body) }
}

pub async fn guest(db: &Db, form: AskForm) -> Guest {
    let asked = inbox::ask(db, &Actor::Visitor, &client(), &form).await.unwrap();
    let secret = asked.secret.unwrap();
    Guest {
        actor: guests::actor(db, &secret, &client()).await.unwrap(),
        secret,
        question: asked.conversation.value.id,
    }
}

pub async fn listed(db: &Db, actor: &Actor, filter: Filter) -> Vec<Question> {
    inbox::list(db, actor, &filter, None, Limit::default()).await.unwrap().items
}

pub async fn bodies(db: &Db, actor: &Actor, id: ConversationId) -> Vec<String> {
    let page = chat::history(db, actor, id, Window::default()).await.unwrap();
    page.items.into_iter().map(|message| message.body).collect()
}

#[tokio::test]
async fn a_guest_reaches_their_own_questions_and_nothing_else() {
    let db = TestDb::new().await;
    let (sam, ada) = (db.user("Sam", "support").await, db.user("Ada", "viewer").await);
    let private = conversation(&db, &sam, &ada).await;
    chat::send(&db, &sam, private, &message("Private")).await.unwrap();
    // The same address, and an account's at that.
    let (own, other) = (
        guest(&db, from("ada@example.com", "Mine")).await,
        guest(&db, from("ada@example.com", "Theirs")).await,
    );
    chat::send(&db, &sam, own.question, &message("Yes")).await.unwrap();
    let file =
        attachments::upload(&db, &own.actor, own.question, "plan.txt", b"A plan").await.unwrap();
    let with_file = model::chat::MessageForm { attachment: Some(file.id), ..message("") };
    chat::send(&db, &own.actor, own.question, &with_file).await.unwrap();

    assert_eq!(bodies(&db, &own.actor, own.question).await, ["Mine", "Yes", ""]);
    assert_eq!(downloaded(&db, &sam, file.id).await.unwrap(), b"A plan");
    let seen = chat::conversation(&db, &own.actor, own.question).await.unwrap();
    assert_eq!((seen.kind, seen.title()), (ConversationKind::Question, "Showroom"));
    for (stranger, id) in
        [(&other.actor, own.question), (&ada, own.question), (&own.actor, private)]
    {
        assert_eq!(refusal(chat::history(&db, stranger, id, Window::default()).await), 404);
        assert_eq!(refusal(chat::conversation(&db, stranger, id).await), 404);
        assert_eq!(refusal(chat::send(&db, stranger, id, &message("Hello")).await), 404);
        assert_eq!(refusal(chat::mark_read(&db, stranger, id, 1).await), 404);
        assert_eq!(refusal(own::delete(&db, stranger, id).await), 404);
    }
    assert_eq!(refusal(downloaded(&db, &other.actor, file.id).await), 404);
    assert_eq!(refusal(accounts::me(&own.actor)), 401);
    assert_eq!(
        refusal(chat::open(&db, &ada, &seen.last_message.unwrap().sender.to_string()).await),
        404
    );
    assert!(own::list(&db, &ada, None, Limit::default()).await.unwrap().items.is_empty());
}

#[tokio::test]
async fn a_question_finds_its_product_though_that_was_renumbered_meanwhile() {
    let db = TestDb::new().await;
    let sam = db.user("Sam", "support").await;
    add(&db, json!({"number": "1", "name": "Lantern"})).await;
    change(&db, "1", json!({"number": "2"})).await.unwrap();
    let about = |number: &str| AskForm { product: Some(number.to_owned()), ..form("Brass?") };
    let asked = guest(&db, about("1")).await.question;
    let question = inbox::get(&db, &sam, asked).await.unwrap();
    assert_eq!(question.product.unwrap().number, "2");
    assert!(question.last_message.unwrap().product.is_some());

    change(&db, "2", json!({"status": "draft"})).await.unwrap();
    for number in ["1", "2"] {
        let asked = inbox::ask(&db, &Actor::Visitor, &client(), &about(number)).await;
        field_error(asked.map(drop), "product");
    }
}

#[tokio::test]
async fn a_query_with_no_where_gives_only_what_the_actor_may_read() {
    let db = TestDb::new().await;
    let (sam, eve, ada) = (
        db.user("Sam", "support").await,
        db.user("Eve", "editor").await,
        db.user("Ada", "viewer").await,
    );
    let private = conversation(&db, &eve, &ada).await;
    chat::send(&db, &ada, private, &message("Private")).await.unwrap();
    let (own, _) = (guest(&db, form("Mine")).await, guest(&db, form("Theirs")).await);
    inbox::notes::add(&db, &sam, own.question, &model::inbox::NoteForm { body: "Note".to_owned() })
        .await
        .unwrap();
    let visible = async |actor: &Actor| {
        let mut counts = Vec::new();
        for table in ["questions", "conversations", "messages", "question_notes"] {
            counts.push(rows_visible_to(&db, actor, table).await);
        }
        (counts, rows_visible_to(&db, actor, "question_words").await > 0)
    };
    assert_eq!(visible(&sam).await, (vec![2, 2, 2, 1], true));
    assert_eq!(visible(&own.actor).await, (vec![1, 1, 1, 0], false));
    assert_eq!(visible(&eve).await, (vec![0, 1, 1, 0], false));
    assert_eq!(visible(&Actor::Visitor).await, (vec![0, 0, 0, 0], false));
    // Sam's request was let in before the change.
    db.database.execute("update users set role = 'viewer' where name = 'Sam'").await;
    assert_eq!(visible(&sam).await, (vec![0, 0, 0, 0], false));
    assert_eq!(refusal(chat::send(&db, &sam, own.question, &message("Late")).await), 404);
}

#[tokio::test]
async fn asking_twice_is_asking_once_but_only_for_the_same_browser() {
    let db = TestDb::new().await;
    let first = form("Is it brass?");
    let own = guest(&db, first.clone()).await;
    let again = inbox::ask(&db, &own.actor, &client(), &first).await.unwrap();
    assert_eq!(
        (again.conversation.value.id, again.conversation.is_new, again.secret.is_some()),
        (own.question, false, false)
    );
    let changed = AskForm { body: "Or gold?".to_owned(), ..first.clone() };
    assert_eq!(refusal(inbox::ask(&db, &own.actor, &client(), &changed).await.map(drop)), 409);
    assert_ne!(guest(&db, first).await.question, own.question);

    let (page, browser) = (AskForm { client_id: String::new(), ..changed }, client());
    let post = || inbox::ask_from_page(&db, &own.actor, &browser, page.clone());
    let (one, other) = tokio::join!(post(), post());
    assert_eq!(one.unwrap().conversation.value.id, other.unwrap().conversation.value.id);
    for (wrong, field) in [
        (form(" \u{2800}"), "body"),
        (from("not an address", "Hello"), "email"),
        (AskForm { product: Some("none".to_owned()), ..form("Hello") }, "product"),
    ] {
        field_error(inbox::ask(&db, &Actor::Visitor, &client(), &wrong).await.map(drop), field);
    }
    assert_eq!(rows_visible_to(&db, &Actor::System, "guests").await, 2);
}

#[tokio::test]
async fn logging_in_keeps_the_browsers_questions_and_ends_its_secret() {
    let db = TestDb::new().await;
    let (sam, ada) = (db.user("Sam", "support").await, db.user("Ada", "viewer").await);
    let own = guest(&db, form("Before")).await;
    chat::send(&db, &sam, own.question, &message("Yes")).await.unwrap();
    guests::adopt(&db, &ada, &own.secret).await.unwrap();

    assert_eq!(chat::unread_count(&db, &ada).await.unwrap(), 1);
    assert_eq!(
        chat::inbox(&db, &ada, None, Limit::default()).await.unwrap().items[0].id,
        own.question
    );
    assert_eq!(chat::message(&db, &ada, own.question, 1).await.unwrap().sender, id(&ada));
    assert!(!chat::send(&db, &ada, own.question, &message("After")).await.unwrap().value.answer);
    assert!(matches!(guests::actor(&db, &own.secret, &client()).await.unwrap(), Actor::Visitor));
    let found = listed(&db, &sam, Filter { q: "ada".to_owned(), ..Filter::default() }).await;
    assert_eq!(
        (found[0].customer.id, found[0].customer.guest, found[0].unread),
        (id(&ada), false, 1)
    );

    let export: Vec<_> =
        futures::TryStreamExt::try_collect(accounts::export_data(&db, &ada).await.unwrap())
            .await
            .unwrap();
    let export: serde_json::Value = serde_json::from_str(&export.concat()).unwrap();
    assert_eq!(
        (
            export["messages"].as_array().unwrap().len(),
            export["account"]["questions"].as_array().unwrap().len()
        ),
        (3, 1)
    );
    accounts::delete_account(&db, &ada, PASSWORD).await.unwrap();
    assert_eq!(rows_visible_to(&db, &Actor::System, "messages").await, 0);
}

#[tokio::test]
async fn a_guests_data_goes_when_they_ask_or_when_its_time_is_up() {
    let db = TestDb::new().await;
    let (sam, ada) = (db.user("Sam", "support").await, db.user("Ada", "viewer").await);
    let (leaver, _) =
        (guest(&db, from("leaver@example.com", "Leaver")).await, guest(&db, form("Old")).await);
    attachments::upload(&db, &leaver.actor, leaver.question, "plan.txt", b"A plan").await.unwrap();
    own::delete(&db, &leaver.actor, leaver.question).await.unwrap();
    inbox::ask(&db, &ada, &client(), &form("An account's")).await.unwrap();
    db.database.execute("update questions set active_at = now() - interval '181 days'").await;
    guest(&db, form("Recent")).await;
    db.database.execute("update questions set active_at = now() - interval '179 days' where active_at > now() - interval '1 day'").await;
    testing::work_on_questions(&db).await;

    let left: Vec<_> = listed(&db, &sam, Filter::default())
        .await
        .into_iter()
        .map(|each| each.last_message.unwrap().body)
        .collect();
    assert_eq!(left, ["Recent", "An account's"]);
    for (table, count) in [("guests", 1), ("messages", 2), ("members", 2), ("attachments", 0)] {
        assert_eq!(rows_visible_to(&db, &Actor::System, table).await, count, "{table}");
    }
}

#[tokio::test]
async fn spam_is_limited_trapped_and_blocked() {
    let db = TestDb::with(Config { has_rate_limits: true, ..Config::default() }).await;
    let sam = db.user("Sam", "support").await;
    let at = |last: u8| server::Client::new([192, 0, 2, last].into(), "", None).unwrap();
    let ask = async |last: u8, form: AskForm| {
        inbox::ask(&db, &Actor::Visitor, &at(last), &form)
            .await
            .map(|asked| asked.conversation.value.id)
    };
    let state = async |id| inbox::get(&db, &sam, id).await.unwrap().state;
    for count in 0..8 {
        ask(count, from(&format!("Victim+{count}@example.com"), "Hello")).await.unwrap();
    }
    assert_eq!(refusal(ask(9, from("victim@example.com", "Hello")).await), 429);
    for _ in 0..20 {
        ask(10, form("Hello")).await.unwrap();
    }
    assert_eq!(refusal(ask(10, form("Hello")).await), 429);

    let trapped =
        guest(&db, AskForm { website: "https://example.com".to_owned(), ..form("Buy") }).await;
    chat::send(&db, &trapped.actor, trapped.question, &message("Buy more")).await.unwrap();
    assert_eq!(state(trapped.question).await, State::Spam);
    let second =
        inbox::ask(&db, &trapped.actor, &at(30), &form("Buy")).await.unwrap().conversation.value.id;
    inbox::change(&db, &sam, trapped.question, Change { blocked: Some(true), ..Change::default() })
        .await
        .unwrap();
    assert_eq!(state(second).await, State::Spam);

    let pest = ask(20, from("pest@example.com", "Buy")).await.unwrap();
    let block = async |blocked| {
        inbox::change(&db, &sam, pest, Change { blocked: Some(blocked), ..Change::default() })
            .await
            .unwrap()
    };
    assert_eq!(block(true).await.state, State::Spam);
    assert_eq!(state(ask(21, from("PEST+2@example.com", "Buy")).await.unwrap()).await, State::Spam);
    assert_eq!(state(ask(20, form("Buy")).await.unwrap()).await, State::Spam);
    assert_eq!(state(ask(22, form("Hello")).await.unwrap()).await, State::Open);
    block(false).await;
    assert_eq!(state(ask(20, from("pest@example.com", "Sorry")).await.unwrap()).await, State::Open);
}
