//! What becomes of an email that arrives.

use model::{ConversationId, inbox::State};
use server::{
    Actor,
    chat::{self, Window},
    inbox::{self, Filter, Received},
    testing::{TestDb, rows_visible_to},
};

use crate::{
    chat_upkeep::downloaded,
    field_error,
    questions::{bodies, from, guest, listed},
};

async fn key_of(db: &TestDb, id: ConversationId) -> String {
    let key =
        sqlx::query_scalar("select replace(reply_key::text, '-', '') from questions where id = $1")
            .bind(id.0);
    key.fetch_one(&mut db.database.inspect().await).await.unwrap()
}

async fn receive(db: &TestDb, email: impl Into<Vec<u8>>) -> Received {
    inbox::receive(db, &Actor::System, email.into()).await.unwrap()
}

#[tokio::test]
async fn the_key_in_the_address_decides_and_the_sender_never_does() {
    let db = TestDb::new().await;
    let sam = db.user("Sam", "support").await;
    let (ada, bo) = (
        guest(&db, from("ada@example.com", "Ada's")).await,
        guest(&db, from("bo@example.com", "Bo's")).await,
    );
    let key = key_of(&db, ada.question).await;
    let email = |sender: &str, to: &str, more: &str| {
        format!(
            "From: {sender}\r\nTo: {to}\r\nSubject: Re: Lamp\r\nMessage-ID: <1@example.com>\r\n{more}\r\nTwo, please.\r\n\r\n-- \r\nAda\r\n"
        )
    };
    let reply =
        email("sam@example.com", &format!("Shop <ASK+{}@example.com>", key.to_uppercase()), "");
    assert_eq!(receive(&db, reply.clone()).await, Received::Joined(ada.question));
    assert_eq!(
        receive(&db, format!("Received: from a second relay\r\n{reply}")).await,
        Received::Repeat
    );
    let joined = chat::message(&db, &sam, ada.question, 2).await.unwrap();
    assert_eq!((&*joined.body, joined.answer), ("Two, please.", false));
    assert!(joined.folded.unwrap().contains("Ada"));

    let in_thread = format!("In-Reply-To: <question.{key}.2@example.com>\r\n");
    for to in ["ask@example.com".to_owned(), format!("ask+{}@example.com", "0".repeat(32))] {
        assert!(matches!(
            receive(&db, email("Bo <bo@example.com>", &to, &in_thread)).await,
            Received::Started(_)
        ));
    }
    assert_eq!(bodies(&db, &bo.actor, bo.question).await, ["Bo's"]);
    let started = listed(&db, &sam, Filter::default()).await.remove(0);
    assert_eq!(
        (&*started.customer.name, started.customer.email.as_deref()),
        ("Bo", Some("bo@example.com"))
    );
    assert_eq!(started.last_message.unwrap().body, "Re: Lamp\n\nTwo, please.");
    field_error(inbox::receive(&db, &Actor::System, b"\x89PNG".to_vec()).await, "email");
}

#[tokio::test]
async fn machines_make_no_message_and_a_bounce_is_shown_to_the_team_alone() {
    let db = TestDb::new().await;
    let sam = db.user("Sam", "support").await;
    let ada = guest(&db, from("ada@example.com", "Hello")).await;
    chat::mark_read(&db, &sam, ada.question, 1).await.unwrap();
    inbox::answer(&db, &sam, ada.question, crate::message("Yes"), &[], Some(State::Closed))
        .await
        .unwrap();
    let key = key_of(&db, ada.question).await;
    for to in [format!("ask+{key}"), "ask".to_owned()] {
        let away = format!(
            "From: ada@example.com\nTo: {to}@example.com\nAuto-Submitted: auto-replied\nSubject: Away\n\nBack in May."
        );
        assert_eq!(receive(&db, away).await, Received::Ignored);
    }
    assert_eq!(inbox::get(&db, &sam, ada.question).await.unwrap().state, State::Closed);

    let bounce = format!(
        "From: MAILER-DAEMON@example.com\nTo: ask@example.com\nSubject: Undelivered Mail\n\
         Content-Type: multipart/report; report-type=delivery-status; boundary=b\n\n\
         --b\nContent-Type: message/delivery-status\n\nAction: failed\nDiagnostic-Code: smtp; 550 Mailbox full\n\n\
         --b\nContent-Type: text/rfc822-headers\n\nMessage-ID: <question.{key}.2@example.com>\n\n--b--\n"
    );
    assert_eq!(receive(&db, bounce.clone()).await, Received::Bounced(ada.question));
    assert_eq!(receive(&db, bounce).await, Received::Repeat);
    let question = inbox::get(&db, &sam, ada.question).await.unwrap();
    assert!(question.state == State::Open && question.bounce.unwrap().contains("Mailbox full"));
    assert_eq!(bodies(&db, &ada.actor, ada.question).await, ["Hello", "Yes"]);
    assert_eq!(rows_visible_to(&db, &Actor::System, "outbox").await, 0);

    let newsletter = "From: news@example.com\nTo: ask@example.com\nList-Id: <news.example.com>\nSubject: News\n\nOffers";
    let Received::Started(id) = receive(&db, newsletter).await else {
        panic!("a group's mail is kept")
    };
    assert_eq!(inbox::get(&db, &sam, id).await.unwrap().state, State::Spam);
}

#[tokio::test]
async fn old_charsets_html_files_and_long_texts_lose_nothing() {
    let db = TestDb::new().await;
    let sam = db.user("Sam", "support").await;
    let messages = async |email: Vec<u8>| {
        let Received::Started(id) = receive(&db, email).await else {
            panic!("it starts a question")
        };
        chat::history(&db, &sam, id, Window::default()).await.unwrap().items
    };
    let with_files = b"From: a@example.com\nContent-Type: multipart/mixed; boundary=b\n\n\
        --b\nContent-Type: text/html; charset=iso-8859-1\n\n<p>Gr\xf6\xdfe <b>2</b>?</p><script>x</script>\n\
        --b\nContent-Disposition: attachment; filename=one.txt\n\nOne\n\
        --b\nContent-Disposition: attachment; filename=\"../two.txt\"\nContent-Transfer-Encoding: base64\n\nVHdv\n--b--\n";
    let sent = messages(with_files.to_vec()).await;
    let files: Vec<_> = sent.iter().map(|each| each.attachment.clone().unwrap()).collect();
    assert_eq!(
        [&*sent[0].body, &files[0].name, &files[1].name],
        ["Größe 2?", "one.txt", "two.txt"]
    );
    assert_eq!(downloaded(&db, &sam, files[1].id).await.unwrap(), b"Two");

    let long = messages(
        format!("From: a@example.com\n\n{}The end.", "A long line.\n".repeat(2000)).into(),
    )
    .await
    .remove(0);
    assert!(long.body.ends_with("All of it is in email.txt.]"));
    let whole = downloaded(&db, &sam, long.attachment.unwrap().id).await.unwrap();
    assert!(String::from_utf8(whole).unwrap().trim_end().ends_with("The end."));

    for day in [1, 2] {
        let without_id = format!("From: a@example.com\nDate: {day} Jan 2030 10:00:00 +0000\n\nYes");
        assert_eq!(messages(without_id.clone().into()).await[0].body, "Yes");
        assert_eq!(receive(&db, without_id).await, Received::Repeat);
    }
}
