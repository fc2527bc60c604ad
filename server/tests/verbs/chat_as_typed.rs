//! Chat as people really use it: how they spell, what they send, and what they take back.

use std::io::Cursor;

use futures::TryStreamExt;
use image::{Frame, ImageFormat, RgbImage, RgbaImage, codecs::gif::GifEncoder};
use model::{Limit, chat::MessageForm};
use serde_json::json;
use server::{
    Actor::{self, System},
    Db, catalogue,
    chat::{self, attachments},
    testing::{self, EmptyDatabase, TestDb},
};

use crate::{chat::pair, chat_upkeep::found, conversation, id, message, rooms::room};

#[tokio::test]
async fn a_message_is_found_however_it_or_the_search_is_spelt() {
    let (db, ada, bo) = pair().await;
    let chat = conversation(&db, &ada, &bo).await;
    let cases = [
        ("It doesn’t fit", &["doesn't", "DOESNʼT"][..]),
        ("They won't", &["won’t"]),
        ("Ship to Łódź", &["lodz", "ŁÓDŹ", "lodz, ship"]),
        ("Hauptstraße 5", &["hauptstrasse", "HAUPTSTRAẞE"]),
        ("Schlossgasse", &["schloßgaße"]),
        ("型番はＡＢ１２３、ｶﾞｲﾄﾞ", &["AB123", "ガイド"]),
        ("彼は「はい」と", &["彼は「はい」と", "「はい」"]),
        ("Part XY9", &["ｘｙ９"]),
        ("The green\nwalnut one", &["\"green walnut\"", "“Green Walnut” one", "«green walnut»"]),
        ("A walnut that is green, 12\" wide", &["12\"", "\"is green,\" wide"]),
        ("Œuvre of Cre\u{300}me, ﬁne in København", &["oeuvre", "crème", "fine", "kobenhavn"]),
    ];
    for (body, _) in cases {
        chat::send(&db, &ada, chat, &message(body)).await.unwrap();
    }
    for (body, searches) in cases {
        for search in searches {
            assert_eq!(found(&db, &bo, search).await, [body], "{search}");
        }
    }
}

#[tokio::test]
async fn a_message_is_found_by_its_file_and_by_its_product_while_that_is_published() {
    let (db, ada, bo) = pair().await;
    let chat = conversation(&db, &ada, &bo).await;
    let lantern =
        serde_json::from_value(json!({"number": "L-9", "name": "Brass lantern"})).unwrap();
    catalogue::create(&db, &System, lantern).await.unwrap();
    let file =
        attachments::upload(&db, &ada, chat, "invoice-4471.pdf", b"%PDF".to_vec()).await.unwrap();
    for form in [
        MessageForm { attachment: Some(file.id), ..message("Here") },
        MessageForm { product: Some("L-9".to_owned()), ..message("This one") },
    ] {
        chat::send(&db, &ada, chat, &form).await.unwrap();
    }
    for (search, body) in [("4471", "Here"), ("lantern one", "This one"), ("l-9", "This one")] {
        assert_eq!(found(&db, &bo, search).await, [body]);
    }
    db.database.execute("update products set is_published = false").await;
    assert_eq!(found(&db, &bo, "lantern").await, [""; 0]);
}

async fn people(db: &Db, actor: &Actor, search: &str) -> Vec<String> {
    let found = chat::find_people(db, actor, search, None, Limit::default()).await.unwrap();
    found.items.into_iter().map(|person| person.name).collect()
}

#[tokio::test]
async fn people_are_found_by_plain_letters_whichever_release_stored_them() {
    let database = EmptyDatabase::create().await;
    database.migrate_to(7).await;
    let earlier = "insert into users (id, name, name_key, email, email_key, role) values
                   (gen_random_uuid(), 'Søren O’Dowd-Æbel', 'søren o’dowd-æbel', 'old@example.com', 'old@example.com', 'viewer')";
    database.execute(earlier).await;
    let db = TestDb::on(database).await;
    let (ada, new) = (db.user("Ada", "viewer").await, db.user("New", "viewer").await);
    server::accounts::rename(&db, &new, "Zoë Marchétti Łuk").await.unwrap();
    for search in ["soren", "o'dowd", "Søren aebel"] {
        assert_eq!(people(&db, &ada, search).await, ["Søren O’Dowd-Æbel"], "{search}");
    }
    for search in ["Marchetti, Zoe", "\"zoe marchetti\"", "marchetti-luk"] {
        assert_eq!(people(&db, &ada, search).await, ["Zoë Marchétti Łuk"], "{search}");
    }
}

#[tokio::test]
async fn a_deleted_message_is_not_unread() {
    let (db, ada, bo) = pair().await;
    let lobby = room(&db, &ada, true).await;
    chat::rooms::join(&db, &bo, lobby).await.unwrap();
    for chat in [conversation(&db, &ada, &bo).await, lobby] {
        let unread = async |actor| {
            let own = chat::conversation(&db, actor, chat).await.unwrap().unread;
            assert_eq!(chat::unread_count(&db, actor).await.unwrap(), own, "for {}", id(actor));
            own
        };
        for body in ["One", "Two", "Three"] {
            chat::send(&db, &ada, chat, &message(body)).await.unwrap();
        }
        for seq in [1, 3] {
            chat::delete_message(&db, &ada, chat, seq).await.unwrap();
        }
        assert_eq!([unread(&bo).await, unread(&ada).await], [1, 0]);
        for (seq, left) in [(1, 1), (2, 0), (3, 0)] {
            chat::mark_read(&db, &bo, chat, seq).await.unwrap();
            assert_eq!(unread(&bo).await, left);
        }
    }
}

#[tokio::test]
async fn a_picture_has_a_readable_preview_and_can_be_had_whole_under_its_name() {
    let (db, ada, bo) = pair().await;
    let (chat, outsider) = (conversation(&db, &ada, &bo).await, db.user("Cy", "viewer").await);
    let (mut screenshot, mut animation) = (Cursor::new(Vec::new()), Vec::new());
    RgbImage::new(108, 12_000).write_to(&mut screenshot, ImageFormat::Png).unwrap();
    let frames =
        [0, 255].map(|shade| Frame::new(RgbaImage::from_pixel(4, 4, [shade, 0, 0, 255].into())));
    GifEncoder::new(&mut animation).encode_frames(frames).unwrap();
    for (name, bytes, width, preview) in [
        ("Rev 1.2 drawing", screenshot.into_inner(), 108, "Rev 1.2 drawing.jpg"),
        ("wave.GIF", animation, 4, "wave.jpg"),
    ] {
        let file = attachments::upload(&db, &ada, chat, name, bytes.clone()).await.unwrap();
        assert_eq!((&*file.name, file.width), (name, Some(width)));
        chat::send(&db, &ada, chat, &MessageForm { attachment: Some(file.id), ..message("") })
            .await
            .unwrap();
        assert_eq!(attachments::download(&db, &bo, file.id).await.unwrap().name, preview);
        let whole = attachments::download_whole(&db, &bo, file.id).await.unwrap();
        assert_eq!((&*whole.name, &whole.media_type), (name, &None));
        assert!(whole.pieces.try_concat().await.unwrap() == bytes);
        assert!(attachments::download_whole(&db, &outsider, file.id).await.is_err());
    }
    assert_eq!(testing::rows_visible_to(&db, &outsider, "attachments").await, 0);
}
