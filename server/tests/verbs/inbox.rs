//! The team's side of questions.

use model::{
    Limit,
    catalogue::{ProductForm, PublicAnswerForm},
    inbox::{AskForm, Change, NoteForm, State},
    rules::Permission,
};
use server::{
    Actor, bus, catalogue,
    chat::{self, Revision},
    inbox::{self, Filter, notes, own},
    people::{self, Suspension},
    testing::{self, TestDb, client},
};

use crate::{
    bus::{next, next_of},
    field_error, id, message,
    questions::{bodies, form, from, guest, listed},
    refusal,
};

fn to(colleague: &Actor) -> Change {
    Change { assignee: Some(Some(id(colleague).to_string())), ..Change::default() }
}

fn into(state: State) -> Change {
    Change { state: Some(state.to_string()), ..Change::default() }
}

fn note(body: &str) -> NoteForm {
    NoteForm { body: body.to_owned() }
}

async fn about_a_lantern(db: &TestDb, contact: &Actor, number: &str, asked: AskForm) -> AskForm {
    let product = ProductForm {
        number: Some(number.to_owned()),
        name: Some("Brass lantern".to_owned()),
        contact: Some(id(contact).to_string()),
        ..ProductForm::default()
    };
    catalogue::create(db, &Actor::System, product).await.unwrap();
    AskForm { product: Some(number.to_owned()), ..asked }
}

/// Each as its reader's name and its kind. They are taken out.
async fn letters(db: &TestDb) -> Vec<String> {
    let taken = sqlx::query_scalar(
        "with taken as (delete from outbox returning *)
         select (select name from users where id = user_id) || ' ' || (letter #>> '{question,0}') from taken where letter ? 'question' order by 1",
    );
    taken.fetch_all(&mut db.database.inspect().await).await.unwrap()
}

#[tokio::test]
async fn a_question_goes_to_the_contact_if_they_may_answer_and_reopens_when_the_customer_writes() {
    let db = TestDb::new().await;
    let (sam, kim, eve) = (
        db.user("Sam", "support").await,
        db.user("Kim", "support").await,
        db.user("Eve", "editor").await,
    );
    let sams = guest(&db, about_a_lantern(&db, &sam, "1", form("Brass?")).await).await;
    let nobodys = guest(&db, about_a_lantern(&db, &eve, "2", form("Gold?")).await).await.question;
    let counts = inbox::counts(&db, &sam).await.unwrap();
    assert_eq!([counts.mine, counts.unassigned, counts.open, counts.closed], [1, 1, 2, 0]);
    assert_eq!(
        listed(&db, &kim, Filter { assignee: "none".to_owned(), ..Filter::default() }).await[0].id,
        nobodys
    );
    field_error(inbox::change(&db, &sam, nobodys, to(&eve)).await, "assignee");
    assert_eq!(refusal(inbox::get(&db, &eve, nobodys).await), 403);
    assert_eq!(refusal(chat::conversation(&db, &eve, nobodys).await), 404);

    assert!(chat::send(&db, &kim, nobodys, &message("No")).await.unwrap().value.answer);
    assert_eq!(inbox::get(&db, &sam, nobodys).await.unwrap().assignee, Some(id(&kim)));
    chat::mark_read(&db, &kim, sams.question, 1).await.unwrap();
    inbox::answer(&db, &kim, sams.question, message("Yes"), &[], Some(State::Closed))
        .await
        .unwrap();
    assert_eq!(
        listed(
            &db,
            &sam,
            Filter { state: "closed".to_owned(), assignee: "me".to_owned(), ..Filter::default() }
        )
        .await
        .len(),
        1
    );
    chat::send(&db, &sams.actor, sams.question, &message("And the chain?")).await.unwrap();
    let reopened = inbox::get(&db, &sam, sams.question).await.unwrap();
    assert_eq!(
        (reopened.state, reopened.assignee, reopened.unread),
        (State::Open, Some(id(&sam)), 1)
    );
    chat::mark_read(&db, &kim, sams.question, 9).await.unwrap();
    assert_eq!(own::get(&db, &sams.actor, sams.question, None).await.unwrap().seen_seq, 3);
}

#[tokio::test]
async fn whoever_loses_the_permission_in_any_way_loses_their_questions() {
    let db = TestDb::new().await;
    let admin = db.user("Admin", "admin").await;
    let desk = [Permission::AnswerQuestions].into_iter().collect();
    people::create_role(&db, &admin, "desk", desk).await.unwrap();
    let team = [
        db.user("A", "support").await,
        db.user("B", "support").await,
        db.user("C", "desk").await,
        db.user("D", "support").await,
    ];
    let mut held = Vec::new();
    for colleague in &team {
        let question = guest(&db, form("Hello")).await.question;
        chat::send(&db, colleague, question, &message("Mine")).await.unwrap();
        held.push(question);
    }
    let closed = guest(&db, form("Old")).await;
    inbox::change(
        &db,
        &admin,
        closed.question,
        Change { state: Some("closed".to_owned()), ..to(&team[0]) },
    )
    .await
    .unwrap();

    people::assign_role(&db, &admin, id(&team[0]), "editor", false).await.unwrap();
    people::suspend(&db, &admin, id(&team[1]), Suspension::Days(1)).await.unwrap();
    people::update_role(&db, &admin, &"desk".parse().unwrap(), Default::default()).await.unwrap();
    server::accounts::delete_account(&db, &team[3], testing::PASSWORD).await.unwrap();
    chat::send(&db, &closed.actor, closed.question, &message("Again")).await.unwrap();
    assert_eq!(inbox::counts(&db, &admin).await.unwrap().unassigned, 5);
    for (colleague, question) in team.iter().zip(held) {
        assert!(chat::history(&db, colleague, question, chat::Window::default()).await.is_err());
    }
}

#[tokio::test]
async fn nothing_that_a_customer_can_read_or_hear_changes_with_a_note() {
    let db = TestDb::new().await;
    bus::listen(&db).await.unwrap();
    let (sam, kim) = (db.user("Sam", "support").await, db.user("Kim Lee", "support").await);
    let (_, mut kims) = chat::subscribe(&db, &kim).await.unwrap();
    let asker = guest(&db, form("Discount?")).await;
    next_of(&mut kims, "message").await;
    let (_, mut askers) = chat::subscribe(&db, &asker.actor).await.unwrap();
    let known = async || {
        let mut question = own::get(&db, &asker.actor, asker.question, None).await.unwrap();
        question.availability.online = false;
        (
            question,
            own::list(&db, &asker.actor, None, Limit::default()).await.unwrap(),
            chat::unread_count(&db, &asker.actor).await.unwrap(),
        )
    };
    let before = known().await;

    let written = notes::add(&db, &sam, asker.question, &note("@kim, at most 5%")).await.unwrap();
    inbox::change(
        &db,
        &sam,
        asker.question,
        Change { labels: Some(vec!["Haggler".to_owned()]), ..to(&kim) },
    )
    .await
    .unwrap();
    assert_eq!(known().await, before);
    assert_eq!(written.mentions, [id(&kim)]);
    assert_eq!(letters(&db).await, ["Kim Lee handed_over", "Kim Lee mentioned"]);
    assert_eq!(
        refusal(notes::list(&db, &asker.actor, asker.question, None, Limit::default()).await),
        401
    );
    while next_of(&mut kims, "question_changed").await["question"]["labels"][0] != "haggler" {}

    chat::answer(
        &db,
        &sam,
        &format!(r#"{{"type": "typing", "conversation": "{}"}}"#, asker.question),
    )
    .await;
    assert_eq!(next_of(&mut kims, "typing").await["name"], "Sam");
    chat::send(&db, &kim, asker.question, &message("3%")).await.unwrap();
    assert_eq!(next(&mut askers).await.unwrap()["type"], "typing");
    let answer = next(&mut askers).await.unwrap();
    assert_eq!([&answer["seq"], &answer["rev"]], [2, 2]);
    assert_eq!(bodies(&db, &asker.actor, asker.question).await, ["Discount?", "3%"]);
}

#[tokio::test]
async fn the_assignee_is_told_once_and_everyone_when_it_is_late() {
    let db = TestDb::new().await;
    let (sam, _) = (db.user("Sam", "support").await, db.user("Kim", "support").await);
    let asker = guest(&db, about_a_lantern(&db, &sam, "1", form("Hello")).await).await;
    let closed = guest(&db, form("Never mind")).await.question;
    inbox::change(&db, &sam, closed, into(State::Closed)).await.unwrap();
    let later = async |sql: &str| {
        db.database.execute(sql).await;
        testing::work_on_questions(&db).await;
        letters(&db).await
    };
    assert_eq!(later("").await, ["Sam unread"]);
    chat::send(&db, &asker.actor, asker.question, &message("Anyone?")).await.unwrap();
    let wait = |minutes| {
        format!("update questions set waiting_since = waiting_since - interval '{minutes} minutes'")
    };
    assert_eq!(later(&wait(239)).await, [""; 0]);
    assert_eq!(later(&wait(2)).await, ["Kim overdue", "Sam overdue"]);
    assert_eq!(later(&wait(999)).await, [""; 0]);
    assert!(inbox::get(&db, &sam, asker.question).await.unwrap().overdue);
    chat::send(&db, &sam, asker.question, &message("Sorry")).await.unwrap();
    assert!(!inbox::get(&db, &sam, asker.question).await.unwrap().overdue);
}

#[tokio::test]
async fn a_question_is_found_by_all_that_belongs_to_it_and_not_by_what_was_taken_out() {
    let db = TestDb::new().await;
    let sam = db.user("Sam", "support").await;
    let asked = AskForm {
        name: Some("Søren".to_owned()),
        ..from("soren@example.com", "Ship to Łódź? 防水ですか")
    };
    let question = guest(&db, about_a_lantern(&db, &sam, "AB-123", asked).await).await.question;
    guest(&db, form("Ship to Leeds?")).await;
    chat::send(&db, &sam, question, &message("By pigeon")).await.unwrap();
    chat::revise(
        &db,
        &sam,
        question,
        2,
        Revision { body: Some("By courier".to_owned()), pinned: None },
    )
    .await
    .unwrap();
    notes::add(&db, &sam, question, &note("@Sam check customs")).await.unwrap();
    inbox::change(
        &db,
        &sam,
        question,
        Change { labels: Some(vec!["Big order".to_owned()]), ..Change::default() },
    )
    .await
    .unwrap();

    let count = async |filter| listed(&db, &sam, filter).await.len();
    for (words, expected) in [
        ("ship", 2),
        ("shi lodz", 1),
        ("soren", 1),
        ("soren@example.com", 1),
        ("ab-123", 1),
        ("lantern", 1),
        ("防水", 1),
        ("COURIER", 1),
        ("customs", 1),
        ("order", 1),
        ("pigeon", 0),
        ("leeds lodz", 0),
        ("100%_", 0),
    ] {
        assert_eq!(
            count(Filter { q: words.to_owned(), ..Filter::default() }).await,
            expected,
            "{words}"
        );
    }
    assert_eq!(
        count(Filter { label: "big order".to_owned(), mentioned: true, ..Filter::default() }).await,
        1
    );
    assert_eq!(count(Filter { label: "big".to_owned(), ..Filter::default() }).await, 0);
    assert_eq!(
        count(Filter { q: "ship".to_owned(), state: "closed".to_owned(), ..Filter::default() })
            .await,
        0
    );
    for q in ["", "ship"] {
        let filter = Filter { q: q.to_owned(), ..Filter::default() };
        let first = inbox::list(&db, &sam, &filter, None, Limit::of(1)).await.unwrap();
        let second =
            inbox::list(&db, &sam, &filter, first.next.as_deref(), Limit::of(1)).await.unwrap();
        assert!(second.items[0].id != first.items[0].id && second.next.is_none());
    }
}

#[tokio::test]
async fn an_answer_is_published_without_its_customer_and_counted_in_the_report() {
    let db = TestDb::new().await;
    let sam = db.user("Sam", "support").await;
    let asked = AskForm { name: Some("Ada Byron".to_owned()), ..form("Is it waterproof? Ada") };
    let asked = about_a_lantern(&db, &sam, "1", asked).await;
    let question = guest(&db, asked.clone()).await.question;
    db.database.execute("update questions set asked_at = asked_at - interval '1 hour'").await;
    inbox::ask(&db, &sam, &client(), &asked).await.unwrap();
    guest(&db, AskForm { website: "spam".to_owned(), ..asked }).await;
    chat::send(&db, &sam, question, &message("Dear Ada Byron, to ten metres.")).await.unwrap();

    let draft = inbox::draft_public_answer(&db, &sam, question, 2).await.unwrap();
    assert_eq!([&*draft.question, &draft.answer], ["Is it waterproof?", "Dear, to ten metres."]);
    let naming = PublicAnswerForm { answer: "Yes, ada byron.".to_owned(), ..draft.clone() };
    field_error(inbox::publish(&db, &sam, question, &naming).await, "answer");
    let published = inbox::publish(&db, &sam, question, &draft).await.unwrap();
    inbox::publish(&db, &sam, question, &draft).await.unwrap();
    db.doubt_edition();
    assert_eq!(
        catalogue::exhibit(&db, &Actor::Visitor, &"1".parse().unwrap()).await.unwrap().answers,
        [published]
    );

    let report = inbox::report(&db, &sam, 30).await.unwrap();
    assert_eq!([report.asked, report.answered, report.median_seconds.unwrap() / 600], [2, 1, 6]);
    assert_eq!([report.products[0].questions, report.products[0].published], [2, 1]);
}

#[tokio::test]
async fn an_answer_does_not_close_what_its_writer_has_not_seen() {
    let db = TestDb::new().await;
    let sam = db.user("Sam", "support").await;
    let asker = guest(&db, form("One?")).await;
    chat::mark_read(&db, &sam, asker.question, 1).await.unwrap();
    chat::send(&db, &asker.actor, asker.question, &message("Make that two")).await.unwrap();
    inbox::answer(&db, &sam, asker.question, message("One it is"), &[], Some(State::Closed))
        .await
        .unwrap();
    db.database
        .execute("update questions set waiting_since = waiting_since - interval '1 day'")
        .await;
    testing::work_on_questions(&db).await;
    let question = inbox::get(&db, &sam, asker.question).await.unwrap();
    assert_eq!((question.state, question.unread, question.overdue), (State::Open, 1, true));
}

#[tokio::test]
async fn someone_who_answers_but_may_not_chat_hears_of_the_inbox_alone() {
    let db = TestDb::new().await;
    bus::listen(&db).await.unwrap();
    people::create_role(
        &db,
        &Actor::System,
        "desk",
        [Permission::AnswerQuestions].into_iter().collect(),
    )
    .await
    .unwrap();
    let (clerk, ada) = (db.user("Clerk", "desk").await, db.user("Ada", "viewer").await);
    let (_, mut frames) = chat::subscribe(&db, &clerk).await.unwrap();
    let private = crate::conversation(&db, &ada, &clerk).await;
    chat::send(&db, &ada, private, &message("Private")).await.unwrap();
    guest(&db, form("Hello")).await;
    assert_eq!(next(&mut frames).await.unwrap()["question"]["last_message"]["body"], "Hello");
    assert_eq!(refusal(chat::history(&db, &clerk, private, chat::Window::default()).await), 403);
}
