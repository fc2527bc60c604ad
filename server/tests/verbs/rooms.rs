use model::{
    ConversationId, Limit,
    chat::{MessageForm, RoomForm, RoomRole},
};
use serde_json::json;
use server::{
    Actor, Db, accounts,
    chat::{self, Window, attachments, rooms},
    db::Config,
    testing::{self, PASSWORD, TestDb, client},
};

use crate::{
    bus::{next, next_of},
    chat::pair,
    chat_upkeep::{downloaded, found},
    conversation, field_error, id, message, refusal,
};

pub async fn room(db: &Db, admin: &Actor, is_public: bool) -> ConversationId {
    rooms::create(db, admin, RoomForm { name: Some("Lobby".to_owned()), public: Some(is_public) })
        .await
        .unwrap()
        .id
}

async fn new_key(db: &Db, admin: &Actor, room: ConversationId) -> String {
    rooms::set_join_key(db, admin, room, true).await.unwrap().room.unwrap().join_key.unwrap()
}

#[tokio::test]
async fn only_a_public_room_can_be_found_and_joined() {
    let (db, ada, bo) = pair().await;
    let (public, private) = (room(&db, &ada, true).await, room(&db, &ada, false).await);
    let listed = rooms::list_public(&db, &bo, "LOB", None, Limit::default()).await.unwrap().items;
    assert_eq!(listed.iter().map(|room| room.id).collect::<Vec<_>>(), [public]);
    assert_eq!(refusal(rooms::join(&db, &bo, private).await), 404);
    assert_eq!(refusal(chat::history(&db, &bo, public, Window::default()).await), 404);
    rooms::join(&db, &bo, public).await.unwrap();
    chat::send(&db, &ada, public, &message("Welcome")).await.unwrap();
    assert_eq!(
        [chat::unread_count(&db, &ada).await.unwrap(), chat::unread_count(&db, &bo).await.unwrap()],
        [0, 1]
    );
    assert_eq!(
        chat::inbox(&db, &bo, None, Limit::default()).await.unwrap().items[0].title(),
        "Lobby"
    );
}

#[tokio::test]
async fn readers_read_writers_write_and_admins_decide() {
    let (db, ada, bo) = pair().await;
    let room = room(&db, &ada, true).await;
    rooms::set_member(&db, &ada, room, id(&bo), RoomRole::Reader).await.unwrap();
    assert_eq!(refusal(chat::send(&db, &bo, room, &message("Hello")).await), 403);
    rooms::remove_member(&db, &bo, room, id(&bo)).await.unwrap();
    assert_eq!(rooms::join(&db, &bo, room).await.unwrap().room.unwrap().role, RoomRole::Reader);

    rooms::set_member(&db, &ada, room, id(&bo), RoomRole::Writer).await.unwrap();
    chat::send(&db, &bo, room, &message("Hello")).await.unwrap();
    assert_eq!(refusal(rooms::remove_member(&db, &bo, room, id(&ada)).await), 403);
    assert_eq!(refusal(rooms::remove_member(&db, &ada, room, id(&ada)).await), 409);
    chat::delete_message(&db, &ada, room, 1).await.unwrap();

    accounts::delete_account(&db, &ada, PASSWORD).await.unwrap();
    assert_eq!(
        chat::conversation(&db, &bo, room).await.unwrap().room.unwrap().role,
        RoomRole::Admin
    );
    rooms::remove_member(&db, &bo, room, id(&bo)).await.unwrap();
    assert_eq!(testing::rows_visible_to(&db, &Actor::System, "messages").await, 0);
}

#[tokio::test]
async fn a_key_can_be_replaced_and_guesses_are_limited() {
    let db = TestDb::with(Config { has_rate_limits: true, ..Config::default() }).await;
    let (ada, bo, cy) = (
        db.user("Ada", "viewer").await,
        db.user("Bo", "viewer").await,
        db.user("Cy", "viewer").await,
    );
    let room = room(&db, &ada, false).await;
    let (old, new) = (new_key(&db, &ada, room).await, new_key(&db, &ada, room).await);
    let joined = rooms::join_with_key(&db, &bo, &client(), &new.to_lowercase()).await.unwrap();
    assert_eq!((joined.id, joined.room.unwrap().join_key), (room, None));
    for _ in 0..10 {
        field_error(rooms::join_with_key(&db, &cy, &client(), &old).await, "key");
    }
    assert_eq!(refusal(rooms::join_with_key(&db, &cy, &client(), &new).await), 429);
}

#[tokio::test]
async fn a_removed_member_gets_nothing_more_even_on_an_open_socket() {
    let (db, ada, bo) = pair().await;
    let room = room(&db, &ada, true).await;
    rooms::join(&db, &bo, room).await.unwrap();
    let file = attachments::upload(&db, &ada, room, "plan.txt", b"plan".to_vec()).await.unwrap().id;
    chat::send(&db, &ada, room, &MessageForm { attachment: Some(file), ..message("Before") })
        .await
        .unwrap();
    let (_, mut socket) = chat::subscribe(&db, &bo).await.unwrap();
    let typing = json!({"type": "typing", "conversation": room}).to_string();
    chat::answer(&db, &ada, &typing).await;
    next_of(&mut socket, "typing").await;

    rooms::remove_member(&db, &ada, room, id(&bo)).await.unwrap();
    assert_eq!(next(&mut socket).await.unwrap()["type"], "conversation_changed");
    chat::answer(&db, &ada, &typing).await;
    chat::send(&db, &ada, room, &message("After")).await.unwrap();
    chat::revise(&db, &ada, room, 1, chat::Revision { body: None, pinned: Some(true) })
        .await
        .unwrap();
    chat::send(&db, &ada, conversation(&db, &ada, &bo).await, &message("Elsewhere")).await.unwrap();
    assert_eq!(next(&mut socket).await.unwrap()["body"], "Elsewhere");

    assert!(found(&db, &bo, "before").await.is_empty());
    assert_eq!(refusal(downloaded(&db, &bo, file).await), 404);
    assert_eq!(refusal(chat::send(&db, &bo, room, &message("Hello")).await), 404);
    assert_eq!(refusal(rooms::join(&db, &bo, room).await), 403);
    assert_eq!(testing::rows_visible_to(&db, &bo, "messages").await, 1);
}

#[tokio::test]
async fn leaving_first_is_no_way_round_a_removal() {
    let (db, ada, bo) = pair().await;
    let room = room(&db, &ada, true).await;
    assert_eq!(refusal(rooms::remove_member(&db, &ada, room, id(&bo)).await), 404);
    rooms::join(&db, &bo, room).await.unwrap();
    rooms::remove_member(&db, &bo, room, id(&bo)).await.unwrap();
    rooms::remove_member(&db, &ada, room, id(&bo)).await.unwrap();
    assert_eq!(refusal(rooms::join(&db, &bo, room).await), 403);
}
