use futures::future::join_all;
use model::{Limit, chat::MessageForm};
use server::{
    Actor,
    chat::{self, Window},
    testing::{self, TestDb},
};

use crate::{conversation, field_error, id, message, refusal};

pub async fn pair() -> (TestDb, Actor, Actor) {
    let db = TestDb::new().await;
    let (ada, bo) = (db.user("Ada", "viewer").await, db.user("Bo", "viewer").await);
    (db, ada, bo)
}

#[tokio::test]
async fn two_who_start_at_once_get_one_conversation() {
    let (db, ada, bo) = pair().await;
    let (to_ada, to_bo) = (id(&ada).to_string(), id(&bo).to_string());
    let starts = (0..10).map(|turn| {
        if turn % 2 == 0 { chat::open(&db, &ada, &to_bo) } else { chat::open(&db, &bo, &to_ada) }
    });
    let opened: Vec<_> = join_all(starts).await.into_iter().map(Result::unwrap).collect();
    assert!(opened.iter().all(|each| each.value.id == opened[0].value.id));
    assert_eq!(opened.iter().filter(|each| each.is_new).count(), 1);
}

#[tokio::test]
async fn a_conversation_needs_another_person_who_exists() {
    let (db, ada, _) = pair().await;
    assert!(
        field_error(chat::open(&db, &ada, &id(&ada).to_string()).await, "with")
            .contains("yourself")
    );
    assert_eq!(refusal(chat::open(&db, &ada, &uuid::Uuid::nil().to_string()).await), 404);
}

#[tokio::test]
async fn concurrent_sends_and_retries_are_numbered_without_gaps() {
    let (db, ada, bo) = pair().await;
    let id = conversation(&db, &ada, &bo).await;
    let forms: Vec<_> = (0..20)
        .map(|index| (if index % 2 == 0 { &ada } else { &bo }, message(&index.to_string())))
        .collect();
    let twice = forms.iter().flat_map(|each| [each, each]);
    let sent: Vec<_> =
        join_all(twice.map(|(sender, form)| chat::send(&db, sender, id, form))).await;
    for attempts in sent.chunks(2) {
        let (first, second) = (attempts[0].as_ref().unwrap(), attempts[1].as_ref().unwrap());
        assert_eq!(first.value, second.value);
        assert_ne!(first.is_new, second.is_new);
    }
    let stored = chat::history(&db, &ada, id, Window::default()).await.unwrap().items;
    assert!(stored.iter().map(|message| (message.seq, message.rev)).eq((1..=20).zip(1..=20)));
    assert!(stored.is_sorted_by_key(|message| message.sent_at));
}

#[tokio::test]
async fn a_used_id_with_another_body_is_a_conflict_except_from_a_page() {
    let (db, ada, bo) = pair().await;
    let id = conversation(&db, &ada, &bo).await;
    let first = message("one");
    let after_back = MessageForm { body: "two".to_owned(), ..first.clone() };
    chat::send(&db, &ada, id, &first).await.unwrap();
    assert_eq!(refusal(chat::send(&db, &ada, id, &after_back).await), 409);
    for _ in 0..2 {
        assert_eq!(
            chat::send_from_page(&db, &ada, id, after_back.clone(), &[]).await.unwrap().value.seq,
            2
        );
    }
    // The id is the sender's own, so the other member may happen to use it too.
    assert_eq!(chat::send(&db, &bo, id, &first).await.unwrap().value.seq, 3);
}

#[tokio::test]
async fn history_pages_in_each_direction() {
    let (db, ada, bo) = pair().await;
    let id = conversation(&db, &ada, &bo).await;
    for _ in 0..5 {
        chat::send(&db, &ada, id, &message("hello")).await.unwrap();
    }
    let two = Window { limit: Some(2), ..Window::default() };
    for (window, seqs, next) in [
        (two, vec![4, 5], Some("4")),
        (Window { before: Some(4), ..two }, vec![2, 3], Some("2")),
        (Window { before: Some(3), ..two }, vec![1, 2], None),
        (Window { after: Some(0), ..two }, vec![1, 2], Some("2")),
        (Window { after: Some(3), ..two }, vec![4, 5], None),
        (Window { after: Some(1), before: Some(3), ..two }, vec![2], None),
        (Window { since_rev: Some(2), ..two }, vec![3, 4], Some("4")),
        (Window { after: Some(i64::MAX), before: Some(i64::MIN), ..two }, vec![], None),
    ] {
        let page = chat::history(&db, &bo, id, window).await.unwrap();
        let found: Vec<_> = page.items.iter().map(|message| message.seq).collect();
        assert_eq!((found, page.next.as_deref()), (seqs, next), "{window:?}");
    }
}

#[tokio::test]
async fn the_inbox_is_ordered_by_activity_and_counts_what_is_unread() {
    let (db, ada, bo) = pair().await;
    let cy = db.user("Cy", "viewer").await;
    let (with_bo, with_cy) =
        (conversation(&db, &bo, &ada).await, conversation(&db, &cy, &ada).await);
    assert!(chat::inbox(&db, &ada, None, Limit::default()).await.unwrap().items.is_empty());
    for (sender, id, body) in
        [(&bo, with_bo, "one"), (&cy, with_cy, "two"), (&bo, with_bo, "three")]
    {
        chat::send(&db, sender, id, &message(body)).await.unwrap();
    }
    let first = chat::inbox(&db, &ada, None, Limit::of(1)).await.unwrap();
    let second = chat::inbox(&db, &ada, first.next.as_deref(), Limit::of(1)).await.unwrap();
    let summary = first
        .items
        .into_iter()
        .chain(second.items)
        .map(|each| (each.with.unwrap().name, each.unread, each.last_message.unwrap().body));
    assert_eq!(
        summary.collect::<Vec<_>>(),
        [("Bo".into(), 2, "three".into()), ("Cy".into(), 1, "two".into())]
    );
    assert_eq!(second.next, None);

    for (seq, unread) in [(1, 2), (0, 2), (99, 1)] {
        chat::mark_read(&db, &ada, with_bo, seq).await.unwrap();
        assert_eq!(chat::unread_count(&db, &ada).await.unwrap(), unread);
    }
    assert_eq!(chat::unread_count(&db, &bo).await.unwrap(), 0);
}

#[tokio::test]
async fn to_a_third_person_even_an_admin_a_conversation_does_not_exist() {
    let (db, ada, bo) = pair().await;
    let (id, admin) = (conversation(&db, &ada, &bo).await, db.user("Root", "admin").await);
    assert_eq!(refusal(chat::conversation(&db, &admin, id).await), 404);
    assert_eq!(refusal(chat::history(&db, &admin, id, Window::default()).await), 404);
    assert_eq!(refusal(chat::send(&db, &admin, id, &message("hello")).await), 404);
    assert_eq!(refusal(chat::send(&db, &admin, id, &message("")).await), 404);
    assert_eq!(refusal(chat::mark_read(&db, &admin, id, 1).await), 404);
}

#[tokio::test]
async fn a_query_with_no_where_returns_only_the_actors_rows() {
    let (db, ada, bo) = pair().await;
    let (cy, admin) = (db.user("Cy", "viewer").await, db.user("Root", "admin").await);
    for other in [&bo, &cy] {
        chat::send(&db, other, conversation(&db, other, &ada).await, &message("hello"))
            .await
            .unwrap();
    }
    // A superuser's connection would skip the policies, had it not switched to an ordinary role.
    for db in [(*db).clone(), testing::open(db.database.as_superuser()).await] {
        for (actor, conversations) in
            [(&ada, 2), (&bo, 1), (&admin, 0), (&Actor::Visitor, 0), (&Actor::System, 2)]
        {
            for (table, rows_each) in [("conversations", 1), ("members", 2), ("messages", 1)] {
                assert_eq!(
                    testing::rows_visible_to(&db, actor, table).await,
                    conversations * rows_each,
                    "{table}"
                );
            }
        }
    }
}

#[tokio::test]
async fn people_are_found_by_name_and_a_blank_search_lists_only_staff() {
    let (db, ada, _) = pair().await;
    db.user("Zoë Bo", "support").await;
    for (search, expected) in [
        ("BO", vec![("Bo", false), ("Zoë Bo", true)]),
        ("zoe", vec![("Zoë Bo", true)]),
        (" ", vec![("Zoë Bo", true)]),
        ("ada", vec![]),
        ("example.com", vec![]),
    ] {
        let people =
            chat::find_people(&db, &ada, search, None, Limit::default()).await.unwrap().items;
        assert_eq!(
            people.iter().map(|person| (&*person.name, person.staff)).collect::<Vec<_>>(),
            expected
        );
    }
}
