//! An inbox that follows the frames must be the one that the server would give.

use model::{
    Limit,
    chat::{Conversation, MessageForm, News},
};
use serde_json::{Value, from_value};
use server::{Actor, Db, chat};

use crate::{chat::pair, conversation, id, message, rooms::room};

async fn inbox(db: &Db, actor: &Actor) -> Vec<Conversation> {
    let mut items = chat::inbox(db, actor, None, Limit::default()).await.unwrap().items;
    // It has frames of its own.
    items
        .iter_mut()
        .flat_map(|each| &mut each.presence)
        .for_each(|presence| presence.last_seen_at = None);
    items
}

fn news_in(frame: Value) -> Option<News> {
    let mark =
        || (from_value(frame["conversation"].clone()).unwrap(), frame["seq"].as_i64().unwrap());
    match frame["type"].as_str()? {
        "message" => Some(News::Message(from_value(frame).unwrap())),
        "read" => Some(News::Read(mark().0, mark().1)),
        "seen" => Some(News::Seen(mark().0, mark().1)),
        _ => None,
    }
}

#[tokio::test]
async fn whatever_happens_the_inbox_is_right_or_knows_that_it_must_be_loaded() {
    let (db, ada, bo) = pair().await;
    let (cy, lobby) = (db.user("Cy", "viewer").await, room(&db, &ada, true).await);
    chat::rooms::join(&db, &bo, lobby).await.unwrap();
    let talks = [
        (conversation(&db, &ada, &bo).await, &bo),
        (conversation(&db, &ada, &cy).await, &cy),
        (lobby, &bo),
    ];
    let (_, mut socket) = chat::subscribe(&db, &ada).await.unwrap();
    let (mut held, mut random, mut followed) =
        (inbox(&db, &ada).await, fastrand::Rng::with_seed(1), 0);
    for step in 0..200 {
        let (talk, other) = talks[random.usize(..3)];
        let actor = if random.bool() { &ada } else { other };
        let last = chat::conversation(&db, actor, talk).await.unwrap().last_message;
        match (random.u8(..12), last) {
            (0, _) => {
                let pinned = chat::Preferences { pinned: Some(random.bool()), muted: None };
                chat::set_preferences(&db, &ada, talk, pinned).await.unwrap();
            }
            (1, Some(last)) if last.sender == id(actor) && !last.deleted => {
                chat::delete_message(&db, actor, talk, last.seq).await.unwrap();
            }
            (2..7, Some(last)) => {
                chat::mark_read(&db, actor, talk, last.seq - random.i64(0..2)).await.unwrap()
            }
            _ => {
                let form = MessageForm { leaves_unread: random.bool(), ..message("Hello") };
                chat::send(&db, actor, talk, &form).await.unwrap();
            }
        }
        let loaded = inbox(&db, &ada).await;
        while let Some(frame) = socket.waiting() {
            let news = news_in(serde_json::from_str(&frame).unwrap());
            let apply = |inbox: &mut _| {
                news.as_ref().is_some_and(|news| news.apply_to_inbox(inbox, id(&ada)).is_ok())
            };
            if apply(&mut held) {
                followed += 1;
            } else {
                held = loaded.clone();
            }
            let mut overtaken = loaded.clone();
            apply(&mut overtaken);
            assert_eq!(overtaken, loaded, "a frame that comes after the load, at step {step}");
        }
        assert_eq!(held, loaded, "at step {step}");
        let apart = chat::unread_apart_from(&db, &ada, &held[..1]).await.unwrap();
        assert_eq!(held[0].unread + apart, chat::unread_count(&db, &ada).await.unwrap());
    }
    assert!(followed > 60, "only {followed} frames needed no load");
}
