//! Edits, pins, search, files, blocks, reports and presence.

use futures::TryStreamExt;
use model::{Limit, chat::MessageForm};
use serde_json::json;
use server::{
    Actor, Db, accounts, bus,
    chat::{self, Revision, Window, attachments, blocks, reports},
    settings::{self, Settings},
    testing::{self, EmptyDatabase, PASSWORD, eventually},
};

use crate::{
    bus::next_of, catalogue::add, chat::pair, conversation, field_error, id, message, refusal,
    rooms::room,
};

fn edit(body: &str) -> Revision {
    Revision { body: Some(body.to_owned()), pinned: None }
}

pub async fn found(db: &Db, actor: &Actor, words: &str) -> Vec<String> {
    let page = chat::search(db, actor, words, None, None, Limit::default()).await.unwrap();
    page.items.into_iter().map(|finding| finding.message.body).collect()
}

pub async fn downloaded(db: &Db, actor: &Actor, file: uuid::Uuid) -> server::Result<Vec<u8>> {
    attachments::download(db, actor, file).await?.pieces.try_concat().await
}

#[tokio::test]
async fn each_change_takes_the_next_rev_and_reaches_the_replies_that_quote_it() {
    let (db, ada, bo) = pair().await;
    let id = conversation(&db, &ada, &bo).await;
    chat::send(&db, &ada, id, &message("Tea?")).await.unwrap();
    let reply = chat::send(&db, &bo, id, &MessageForm { reply_to: Some(1), ..message("Yes") })
        .await
        .unwrap()
        .value;
    assert_eq!(reply.reply_to.unwrap().text, "Tea?");
    field_error(
        chat::send(&db, &bo, id, &MessageForm { reply_to: Some(9), ..message("Yes") }).await,
        "reply_to",
    );

    assert_eq!(refusal(chat::revise(&db, &bo, id, 1, edit("Mine")).await), 403);
    assert_eq!(refusal(chat::delete_message(&db, &bo, id, 1).await), 403);
    assert!(chat::revise(&db, &ada, id, 1, edit("Coffee?")).await.unwrap().edited_at.is_some());
    chat::revise(&db, &ada, id, 2, Revision { body: None, pinned: Some(true) }).await.unwrap();
    chat::delete_message(&db, &ada, id, 1).await.unwrap();
    assert_eq!(refusal(chat::revise(&db, &ada, id, 1, edit("Back")).await), 409);

    let changes = chat::history(&db, &bo, id, Window { since_rev: Some(2), ..Window::default() })
        .await
        .unwrap()
        .items;
    assert_eq!(
        changes.iter().map(|each| (each.seq, each.rev, &*each.body)).collect::<Vec<_>>(),
        [(2, 4, "Yes"), (1, 5, "")]
    );
    assert_eq!(
        chat::pins(&db, &bo, id).await.unwrap()[0].reply_to.as_ref().unwrap().line(),
        "Deleted message"
    );
}

#[tokio::test]
async fn the_answer_to_a_send_is_what_history_holds() {
    let (db, ada, bo) = pair().await;
    let id = conversation(&db, &ada, &bo).await;
    let sent = chat::send(&db, &ada, id, &message("Hello")).await.unwrap().value;
    assert_eq!(chat::message(&db, &bo, id, 1).await.unwrap(), sent);
}

#[tokio::test]
async fn a_message_that_goes_out_unwatched_leaves_the_rest_unread() {
    let (db, ada, bo) = pair().await;
    let id = conversation(&db, &ada, &bo).await;
    let unwatched = || MessageForm { leaves_unread: true, ..message("Written offline") };
    chat::send(&db, &ada, id, &unwatched()).await.unwrap();
    assert_eq!(chat::unread_count(&db, &ada).await.unwrap(), 0);
    chat::send(&db, &bo, id, &message("Hello")).await.unwrap();
    chat::send(&db, &ada, id, &unwatched()).await.unwrap();
    assert_eq!(chat::conversation(&db, &bo, id).await.unwrap().seen_seq, 1);
    assert_eq!(chat::unread_count(&db, &ada).await.unwrap(), 1);
}

#[tokio::test]
async fn the_unread_count_is_always_of_the_others_messages_past_the_mark() {
    let (db, ada, bo) = pair().await;
    let room = room(&db, &ada, true).await;
    chat::rooms::join(&db, &bo, room).await.unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    for talk in [conversation(&db, &ada, &bo).await, room] {
        for _ in 0..25 {
            // Several at once, so that some share a statement.
            let sends = (0..random.usize(1..5)).map(|_| {
                let form = MessageForm { leaves_unread: random.u8(..4) > 0, ..message("Hello") };
                let (db, sender) = (&db, if random.bool() { &ada } else { &bo });
                async move { chat::send(db, sender, talk, &form).await.unwrap().value.seq }
            });
            let last = futures::future::join_all(sends).await.into_iter().max().unwrap();
            let reader = if random.bool() { &ada } else { &bo };
            chat::mark_read(&db, reader, talk, last - random.i64(0..6)).await.unwrap();
            for member in [&ada, &bo] {
                let shown = chat::conversation(&db, member, talk).await.unwrap();
                let window = Window { after: Some(shown.read_seq), ..Window::default() };
                let past_mark = chat::history(&db, member, talk, window).await.unwrap().items;
                let others = past_mark.iter().filter(|each| each.sender != id(member)).count();
                assert_eq!(shown.unread, others as i64);
                assert_eq!(chat::unread_count(&db, member).await.unwrap(), others as i64);
            }
        }
        for member in [&ada, &bo] {
            chat::mark_read(&db, member, talk, i64::MAX).await.unwrap();
        }
    }
}

#[tokio::test]
async fn a_pinned_conversation_comes_first() {
    let (db, ada, bo) = pair().await;
    let (old, new) = (
        conversation(&db, &ada, &bo).await,
        conversation(&db, &ada, &db.user("Cy", "viewer").await).await,
    );
    chat::set_preferences(&db, &ada, old, chat::Preferences { pinned: Some(true), muted: None })
        .await
        .unwrap();
    let inbox = chat::inbox(&db, &ada, None, Limit::default()).await.unwrap().items;
    assert_eq!(inbox.iter().map(|each| each.id).collect::<Vec<_>>(), [old, new]);
}

#[tokio::test]
async fn the_inbox_pages_through_rooms_and_pairs_in_the_order_of_their_last_messages() {
    let (db, ada, bo) = pair().await;
    let room = chat::rooms::create(
        &db,
        &ada,
        model::chat::RoomForm { name: Some("Lobby".to_owned()), public: None },
    );
    let cy = db.user("Cy", "viewer").await;
    let mut expected = vec![
        room.await.unwrap().id,
        conversation(&db, &ada, &bo).await,
        conversation(&db, &ada, &cy).await,
    ];
    expected.reverse();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..30 {
        let chosen = expected.remove(random.usize(..3));
        chat::send(&db, &ada, chosen, &message("Hello")).await.unwrap();
        expected.insert(0, chosen);
        let (mut listed, mut after) = (Vec::new(), None);
        while listed.is_empty() || after.is_some() {
            let page = chat::inbox(&db, &ada, after.as_deref(), Limit::of(1)).await.unwrap();
            listed.push(page.items[0].id);
            after = page.next;
        }
        assert_eq!(listed, expected);
    }
}

#[tokio::test]
async fn search_finds_only_ones_own_messages_whatever_their_case_or_accents() {
    let (db, ada, bo) = pair().await;
    let id = conversation(&db, &ada, &bo).await;
    for body in ["CRÈME brûlée", "50% off (a.b)", "aXb"] {
        chat::send(&db, &ada, id, &message(body)).await.unwrap();
    }
    assert_eq!(found(&db, &bo, "brulee creme").await, ["CRÈME brûlée"]);
    assert_eq!(found(&db, &bo, "a.b").await, ["50% off (a.b)"]);
    assert!(found(&db, &db.user("Root", "admin").await, "creme").await.is_empty());
}

#[tokio::test]
async fn a_file_is_for_members_once_it_is_sent_and_until_it_is_deleted() {
    let (db, ada, bo) = pair().await;
    let (id, bytes) = (conversation(&db, &ada, &bo).await, b"<svg onload=alert(1)>".repeat(30_000));
    let file =
        attachments::upload(&db, &ada, id, "../plan\u{202e}.png", bytes.clone()).await.unwrap();
    assert_eq!((&*file.name, file.width), ("plan.png", None));
    assert_eq!(refusal(downloaded(&db, &bo, file.id).await), 404);

    let with_file = || MessageForm { attachment: Some(file.id), ..message("") };
    field_error(chat::send(&db, &bo, id, &with_file()).await, "attachment");
    let (first, second) = (with_file(), with_file());
    let (first, second) =
        tokio::join!(chat::send(&db, &ada, id, &first), chat::send(&db, &ada, id, &second));
    assert_eq!(first.unwrap().value.attachment, Some(file.clone()));
    field_error(second, "attachment");
    assert_eq!(downloaded(&db, &bo, file.id).await.unwrap(), bytes);
    assert_eq!(refusal(downloaded(&db, &db.user("Root", "admin").await, file.id).await), 404);

    chat::delete_message(&db, &ada, id, 1).await.unwrap();
    assert_eq!(refusal(downloaded(&db, &ada, file.id).await), 404);
}

#[tokio::test]
async fn a_block_stops_messages_both_ways_until_it_is_lifted() {
    let (db, ada, bo) = pair().await;
    let talk = conversation(&db, &ada, &bo).await;
    let (_, mut socket) = chat::subscribe(&db, &bo).await.unwrap();
    blocks::block(&db, &ada, id(&bo)).await.unwrap();
    next_of(&mut socket, "conversation_changed").await;
    for writer in [&ada, &bo] {
        assert_eq!(refusal(chat::send(&db, writer, talk, &message("Hello")).await), 403);
    }
    blocks::unblock(&db, &ada, id(&bo)).await.unwrap();
    assert_eq!(chat::send(&db, &bo, talk, &message("Hello")).await.unwrap().value.seq, 1);
}

#[tokio::test]
async fn a_moderator_sees_the_reported_message_as_it_was_and_no_other() {
    let (db, ada, bo) = pair().await;
    let (id, moderator) = (conversation(&db, &ada, &bo).await, db.user("Mo", "support").await);
    for body in ["Private", "Rude"] {
        chat::send(&db, &bo, id, &message(body)).await.unwrap();
    }
    reports::report(&db, &ada, id, 2, "Unkind").await.unwrap();
    chat::revise(&db, &bo, id, 2, edit("Polite")).await.unwrap();
    assert_eq!(refusal(reports::list(&db, &ada, None, Limit::default()).await), 403);
    let open = reports::list(&db, &moderator, None, Limit::default()).await.unwrap().items;
    assert_eq!(open.iter().map(|report| &*report.body).collect::<Vec<_>>(), ["Rude"]);
    assert_eq!(refusal(chat::message(&db, &moderator, id, 1).await), 404);
    reports::close(&db, &moderator, open[0].id, true).await.unwrap();
    assert!(chat::message(&db, &ada, id, 2).await.unwrap().deleted);
}

#[tokio::test]
async fn its_author_can_neither_close_a_report_nor_destroy_its_file() {
    let (db, ada, _) = pair().await;
    let (author, admin) = (db.user("Mo", "support").await, db.user("Root", "admin").await);
    let room = room(&db, &author, true).await;
    chat::rooms::join(&db, &ada, room).await.unwrap();
    let file = attachments::upload(&db, &author, room, "a.txt", b"Rude".to_vec()).await.unwrap().id;
    let with_file = MessageForm { attachment: Some(file), ..message("") };
    chat::send(&db, &author, room, &with_file).await.unwrap();
    reports::report(&db, &ada, room, 1, "Unkind").await.unwrap();
    for member in [&ada, &author] {
        chat::rooms::remove_member(&db, &author, room, id(member)).await.unwrap();
    }

    let open = async |moderator| reports::list(&db, moderator, None, Limit::default()).await;
    let report = open(&admin).await.unwrap().items.remove(0);
    assert_eq!(downloaded(&db, &admin, file).await.unwrap(), b"Rude");
    assert!(open(&author).await.unwrap().items.is_empty());
    assert_eq!(refusal(reports::close(&db, &author, report.id, false).await), 404);
    reports::close(&db, &admin, report.id, true).await.unwrap();
}

#[tokio::test]
async fn a_setting_keeps_customers_to_the_staff() {
    let (db, ada, bo) = pair().await;
    let (earlier, admin, cy) = (
        conversation(&db, &ada, &bo).await,
        db.user("Root", "admin").await,
        db.user("Cy", "viewer").await,
    );
    settings::set(&db, &admin, Settings { customers_write_to_staff_only: true }).await.unwrap();
    assert_eq!(refusal(chat::send(&db, &ada, earlier, &message("Hello")).await), 403);
    assert_eq!(refusal(chat::open(&db, &ada, &id(&cy).to_string()).await), 403);
    assert!(
        chat::find_people(&db, &ada, "cy", None, Limit::default()).await.unwrap().items.is_empty()
    );
    chat::send(&db, &ada, conversation(&db, &ada, &admin).await, &message("Hello")).await.unwrap();
}

#[tokio::test]
async fn a_question_goes_to_the_contact_or_else_to_support_and_shows_only_what_is_published() {
    let (db, ada, _) = pair().await;
    let (editor, support) = (db.user("Ed", "editor").await, db.user("Sue", "support").await);
    add(&db, json!({"number": "1", "name": "Lamp", "contact": id(&editor)})).await;
    add(&db, json!({"number": "2", "name": "Cap"})).await;
    add(&db, json!({"number": "3", "name": "Secret", "status": "draft"})).await;
    for (number, answerer) in [("1", &editor), ("2", &support)] {
        let opened = chat::ask_about(&db, &ada, &number.parse().unwrap()).await.unwrap().value;
        assert_eq!(opened.with.unwrap().id, id(answerer));
    }
    let id = conversation(&db, &ada, &support).await;
    for (number, shown) in [("2", Some("Cap")), ("3", None)] {
        let sent = chat::send(
            &db,
            &ada,
            id,
            &MessageForm { product: Some(number.to_owned()), ..message("This?") },
        )
        .await;
        assert_eq!(sent.unwrap().value.product.map(|product| product.name).as_deref(), shown);
    }
}

#[tokio::test]
async fn presence_counts_connections_and_shows_only_to_those_written_to() {
    let (db, ada, bo) = pair().await;
    let other_node = testing::open(db.database.as_owner()).await;
    for node in [&*db, &other_node] {
        bus::listen(node).await.unwrap();
    }
    let id = conversation(&db, &bo, &ada).await;
    chat::send(&db, &ada, id, &message("Hello")).await.unwrap();
    let presence = async |viewer| chat::conversation(&db, viewer, id).await.unwrap().presence;
    let (_, mut watching) = chat::subscribe(&db, &bo).await.unwrap();
    // Only those who are known to be online are told.
    eventually(async || (testing::rows_visible_to(&db, &bo, "presence").await == 1).then_some(()))
        .await;
    let (phone, laptop) = (
        chat::subscribe(&other_node, &ada).await.unwrap(),
        chat::subscribe(&other_node, &ada).await.unwrap(),
    );
    assert_eq!(next_of(&mut watching, "presence").await["online"], true);
    assert_eq!(presence(&ada).await, None);

    drop(phone);
    // By the time that someone else's arrival on that node is told, the phone's leaving has been noted.
    let cy = db.user("Cy", "viewer").await;
    chat::send(&db, &cy, conversation(&db, &cy, &bo).await, &message("Hello")).await.unwrap();
    let _arrived = chat::subscribe(&other_node, &cy).await.unwrap();
    next_of(&mut watching, "presence").await;
    assert!(presence(&bo).await.unwrap().online);
    drop(laptop);
    let last = eventually(async || presence(&bo).await.filter(|presence| !presence.online)).await;
    assert!(last.last_seen_at.is_some());
}

#[tokio::test]
async fn the_export_of_ones_data_has_ones_messages() {
    let (db, ada, bo) = pair().await;
    chat::send(&db, &bo, conversation(&db, &bo, &ada).await, &message("Hello")).await.unwrap();
    blocks::block(&db, &ada, id(&bo)).await.unwrap();
    let json: String = accounts::export_data(&db, &ada).await.unwrap().try_collect().await.unwrap();
    let data: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(
        (&data["messages"][0]["body"], &data["account"]["blocked"]),
        (&json!("Hello"), &json!([id(&bo)]))
    );
    accounts::delete_account(&db, &ada, PASSWORD).await.unwrap();
}

#[tokio::test]
async fn a_conversation_from_before_rooms_goes_on() {
    let database = EmptyDatabase::create().await;
    database.migrate_to(4).await;
    let [ada, bo, talk] = [1, 2, 3].map(uuid::Uuid::from_u128);
    let rows = format!(
        "insert into users (id, name, name_key, email, email_key, role) values ('{ada}', 'Ada', '', 'a', 'a', 'viewer'), ('{bo}', 'Bo', '', 'b', 'b', 'viewer');
         insert into conversations values ('{talk}', '{ada}', '{bo}', 1, 1);
         insert into members values ('{talk}', '{ada}', 1, 0, now()), ('{talk}', '{bo}', 0, 1, now());
         insert into messages values ('{talk}', 1, 1, '{ada}', '{talk}', 'Hello', now())"
    );
    database.execute(&rows).await;
    let db = testing::TestDb::on(database).await;
    let bo = db.signed_in_as(bo.into()).await;
    let listed = chat::inbox(&db, &bo, None, Limit::default()).await.unwrap().items.remove(0);
    assert_eq!((listed.title(), listed.unread), ("Ada", 1));
    assert_eq!(chat::send(&db, &bo, listed.id, &message("Again")).await.unwrap().value.seq, 2);
}
