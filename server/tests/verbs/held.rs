//! Words that hold a text for review, and who has read a room's message.

use model::{
    ConversationId, Limit,
    catalogue::{CommentForm, ProductForm},
    chat::RoomRole,
};
use server::{
    Actor,
    catalogue::{self, comments},
    chat::{self, Revision, rooms},
    held_words, review,
    testing::TestDb,
};

use crate::{
    chat_upkeep::found, conversation, field_error, id, message, questions::bodies, refusal,
    rooms::room,
};

/// With a moderator, who has listed two phrases, and a room of Ada and Bo.
async fn arranged() -> (TestDb, [Actor; 3], ConversationId) {
    let db = TestDb::new().await;
    let people = [
        db.user("Mo", "support").await,
        db.user("Ada", "viewer").await,
        db.user("Bo", "viewer").await,
    ];
    held_words::set(&db, &people[0], "Scam\r\n rip off ,scam").await.unwrap();
    let room = room(&db, &people[1], false).await;
    rooms::set_member(&db, &people[1], room, id(&people[2]), RoomRole::Writer).await.unwrap();
    (db, people, room)
}

async fn settle_all(db: &TestDb, moderator: &Actor, verdicts: &[(&str, bool)]) {
    let waiting = review::list(db, moderator, None, Limit::default()).await.unwrap().items;
    assert_eq!(waiting.len(), verdicts.len());
    for (held, &(body, is_allowed)) in waiting.iter().zip(verdicts) {
        assert_eq!(held.body, body);
        review::settle(db, moderator, held.id, is_allowed).await.unwrap();
    }
}

#[tokio::test]
async fn a_rooms_message_with_a_listed_word_has_no_text_until_it_is_let_through() {
    let (db, [mo, ada, bo], room) = arranged().await;
    assert_eq!(held_words::get(&db, &mo).await.unwrap().words, ["Scam", "rip off", "scam"]);
    field_error(held_words::set(&db, &mo, "scam*").await, "words");
    let first = message("Is it a SCAM?");
    assert!(chat::send(&db, &ada, room, &first).await.unwrap().value.held);
    assert!(!chat::send(&db, &ada, room, &first).await.unwrap().is_new);
    assert_eq!(
        refusal(
            chat::send(
                &db,
                &ada,
                room,
                &model::chat::MessageForm { body: "A scam".to_owned(), ..first.clone() }
            )
            .await
        ),
        409
    );
    for body in ["Scampi", "Later"] {
        chat::send(&db, &ada, room, &message(body)).await.unwrap();
    }
    let edit = Revision { body: Some("A rip-off".to_owned()), pinned: None };
    assert!(chat::revise(&db, &ada, room, 3, edit).await.unwrap().held);
    assert_eq!(bodies(&db, &bo, room).await, ["", "Scampi", ""]);
    assert_eq!(found(&db, &bo, "scam").await, ["Scampi"]);
    let private = conversation(&db, &ada, &bo).await;
    assert_eq!(
        chat::send(&db, &ada, private, &message("A scam")).await.unwrap().value.body,
        "A scam"
    );
    assert_eq!(refusal(review::list(&db, &ada, None, Limit::default()).await), 403);

    settle_all(&db, &mo, &[("Is it a SCAM?", true), ("A rip-off", false)]).await;
    chat::send(&db, &ada, room, &first).await.unwrap();
    let allowed = chat::message(&db, &bo, room, 1).await.unwrap();
    assert_eq!(
        (&*allowed.body, allowed.held, allowed.edited_at, allowed.rev),
        ("Is it a SCAM?", false, None, 5)
    );
    assert!(chat::message(&db, &bo, room, 3).await.unwrap().deleted);
    settle_all(&db, &mo, &[]).await;
}

#[tokio::test]
async fn a_held_comment_is_seen_by_its_author_alone() {
    let (db, [mo, ada, bo], _) = arranged().await;
    let lamp = ProductForm {
        number: Some("1".to_owned()),
        name: Some("Lamp".to_owned()),
        ..ProductForm::default()
    };
    catalogue::create(&db, &Actor::System, lamp).await.unwrap();
    let (number, form) =
        ("1".parse().unwrap(), |body: &str| CommentForm { body: body.to_owned(), parent: None });
    let shown = async |actor: &Actor| {
        let page = comments::list(&db, actor, &number, None, Limit::default()).await.unwrap();
        page.items.into_iter().map(|comment| comment.body).collect::<Vec<_>>()
    };
    assert!(comments::add(&db, &ada, &number, &form("No scam")).await.unwrap().held);
    let innocent = comments::add(&db, &ada, &number, &form("Scampi")).await.unwrap();
    assert_eq!(shown(&bo).await, ["Scampi"]);
    comments::edit(&db, &ada, innocent.id, &form("ｓｃａｍ")).await.unwrap();
    assert_eq!((shown(&Actor::Visitor).await.len(), shown(&ada).await.len()), (0, 2));
    settle_all(&db, &mo, &[("No scam", true), ("ｓｃａｍ", false)]).await;
    assert_eq!(shown(&Actor::Visitor).await, ["No scam"]);
}

#[tokio::test]
async fn members_see_who_has_read_a_message_but_not_who_came_after_it() {
    let (db, [mo, ada, bo], room) = arranged().await;
    chat::send(&db, &ada, room, &message("Hello")).await.unwrap();
    let readers = async |actor: &Actor| {
        let page = rooms::readers(&db, actor, (room, 1), None, Limit::default()).await?;
        server::Result::Ok(page.items.into_iter().map(|reader| reader.name).collect::<Vec<_>>())
    };
    assert_eq!(readers(&ada).await.unwrap(), [""; 0]);
    assert_eq!(refusal(readers(&mo).await), 404);
    rooms::set_member(&db, &ada, room, id(&mo), RoomRole::Reader).await.unwrap();
    chat::mark_read(&db, &bo, room, 1).await.unwrap();
    assert_eq!(readers(&mo).await.unwrap(), ["Bo"]);
}
