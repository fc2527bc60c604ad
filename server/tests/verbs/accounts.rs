use server::{
    Actor, accounts, people,
    rules::{Operation, Resource},
    testing::{PASSWORD, TestDb, account, client, sign_up_form},
};

use crate::{field_error, log_in_form, refusal};

#[tokio::test]
async fn an_address_is_unique_whatever_its_case() {
    let db = TestDb::new().await;
    db.user("Ada", "viewer").await;
    let mut twin = account("Twin");
    twin.email = "ADA@Example.com".parse().unwrap();
    assert!(
        field_error(accounts::sign_up(&db, &db.session(), &client(), twin).await, "email")
            .contains("already")
    );
}

#[tokio::test]
async fn passwords_are_stored_as_argon2id_of_the_stated_cost() {
    let db = TestDb::new().await;
    db.user("Ada", "viewer").await;
    let stored = sqlx::query_scalar::<_, String>("select password_hash from users");
    let hash = stored.fetch_one(&mut db.database.inspect().await).await.unwrap();
    assert!(hash.starts_with("$argon2id$v=19$m=19456,t=2,p=1$"), "{hash}");
}

#[tokio::test]
async fn a_password_matches_however_its_accents_are_composed() {
    let db = TestDb::new().await;
    let mut ada = account("Ada");
    ada.password = "cr\u{e8}me br\u{fb}l\u{e9}e".parse().unwrap();
    people::add_user(&db, &Actor::System, ada, "viewer").await.unwrap();
    let typed = log_in_form(" Ada@example.com", "cre\u{300}me bru\u{302}le\u{301}e");
    accounts::log_in(&db, &db.session(), &client(), &typed).await.unwrap();
}

#[tokio::test]
async fn an_unknown_address_and_a_wrong_password_get_one_answer() {
    let db = TestDb::new().await;
    db.user("Ada", "viewer").await;
    let wrong = accounts::log_in(
        &db,
        &db.session(),
        &client(),
        &log_in_form("ada@example.com", "not hers"),
    )
    .await;
    let unknown = accounts::log_in(
        &db,
        &db.session(),
        &client(),
        &log_in_form("nobody@example.com", PASSWORD),
    )
    .await;
    assert_eq!(wrong.unwrap_err().to_string(), unknown.unwrap_err().to_string());
}

#[tokio::test]
async fn logging_in_changes_the_session_id_and_ends_the_old_one() {
    let db = TestDb::new().await;
    let session = db.session();
    accounts::sign_up(&db, &session, &client(), account("Ada")).await.unwrap();
    let planted = db.session_with(session.id());
    accounts::log_in(&db, &session, &client(), &log_in_form("ada@example.com", PASSWORD))
        .await
        .unwrap();
    assert_ne!(session.id(), planted.id());
    assert!(db.actor(&planted).await.user().is_none());
    assert!(db.actor(&session).await.user().is_some());
}

#[tokio::test]
async fn a_request_in_flight_cannot_revive_a_session_after_logout() {
    let db = TestDb::new().await;
    let session = db.session();
    accounts::sign_up(&db, &session, &client(), account("Ada")).await.unwrap();
    let in_flight = db.session_with(session.id());
    in_flight.insert("note", 1).await.unwrap();
    accounts::log_out(&session).await.unwrap();
    in_flight.save().await.unwrap();
    assert!(db.actor(&in_flight).await.user().is_none());
}

#[tokio::test]
async fn two_who_use_the_setup_link_at_once_make_one_admin() {
    let db = TestDb::new().await;
    let link = accounts::setup_link(&db).await.unwrap().unwrap();
    let (one, other, client) = (db.session(), db.session(), client());
    let (first, second) = tokio::join!(
        accounts::create_first_admin(&db, &one, &client, &link, sign_up_form("Ada"), true),
        accounts::create_first_admin(&db, &other, &client, &link, sign_up_form("Bo"), true),
    );
    assert_ne!(first.is_ok(), second.is_ok());
    assert_eq!(refusal(accounts::check_setup_link(&db, &link).await), 404);
    assert!(accounts::setup_link(&db).await.unwrap().is_none());
}

#[tokio::test]
async fn a_setup_link_dies_when_an_admin_is_added_another_way() {
    let db = TestDb::new().await;
    let link = accounts::setup_link(&db).await.unwrap().unwrap();
    db.user("Ada", "admin").await;
    assert_eq!(
        refusal(
            accounts::create_first_admin(
                &db,
                &db.session(),
                &client(),
                &link,
                sign_up_form("Bo"),
                false
            )
            .await
        ),
        404
    );
}

#[tokio::test]
async fn what_no_rule_names_is_denied_even_to_an_admin() {
    let db = TestDb::new().await;
    assert!(!db.user("Ada", "admin").await.may(Operation::Delete, Resource::Person));
}

#[tokio::test]
async fn a_password_that_would_be_guessed_early_is_refused_with_the_reason() {
    let db = TestDb::new().await;
    for (password, reason) in [
        ("Password1", "commonest"),
        ("qwertyuiop", "commonest"),
        ("Showroom2030!", "site's name"),
        ("ADA.LOVELACE", "own address"),
    ] {
        let weak = model::accounts::NewAccount {
            password: password.parse().unwrap(),
            ..account("Ada Lovelace")
        };
        assert!(
            field_error(accounts::sign_up(&db, &db.session(), &client(), weak).await, "password")
                .contains(reason),
            "{password}"
        );
    }
}

#[tokio::test]
async fn a_session_ends_when_it_is_idle_and_when_it_is_old() {
    let db = TestDb::new().await;
    for (name, change) in
        [("Ada", "last_used_at = now() - interval '15 days'"), ("Bo", "expires_at = now()")]
    {
        let session = db.session();
        accounts::sign_up(&db, &session, &client(), account(name)).await.unwrap();
        db.database.execute(&format!("update sessions set {change}")).await;
        assert!(db.actor(&session).await.user().is_none(), "{change}");
    }
}

#[tokio::test]
async fn nobody_ends_another_persons_session() {
    let db = TestDb::new().await;
    let (ada, admin) = (db.user("Ada", "viewer").await, db.user("Root", "admin").await);
    let hers = accounts::sessions(&db, &ada).await.unwrap()[0].id;
    assert_eq!(refusal(accounts::end_session(&db, &admin, hers).await), 404);
    accounts::end_session(&db, &ada, hers).await.unwrap();
}

#[tokio::test]
async fn an_export_holds_every_message_across_pages_and_nobody_elses() {
    let db = TestDb::new().await;
    let (ada, bo, cy) = (
        db.user("Ada", "viewer").await,
        db.user("Bo", "viewer").await,
        db.user("Cy", "viewer").await,
    );
    for (first, second) in [(&ada, &bo), (&ada, &cy), (&bo, &cy)] {
        crate::conversation(&db, first, second).await;
    }
    let fill = "insert into messages (conversation_id, seq, rev, sender, client_id, body, sent_at)
                select id, seq, seq, first_user, gen_random_uuid(), 'a \"quote\"', now() from conversations, generate_series(1, 600) seq";
    db.database.execute(fill).await;
    let text: String =
        futures::TryStreamExt::try_collect(accounts::export_data(&db, &ada).await.unwrap())
            .await
            .unwrap();
    let export: serde_json::Value = serde_json::from_str(&text).unwrap();
    let seqs = export["messages"]
        .as_array()
        .unwrap()
        .iter()
        .map(|message| message["seq"].as_i64().unwrap());
    assert!(seqs.eq((1..=600).chain(1..=600)));
    assert_eq!(
        (&export["account"]["email"], &export["activity"][0]["action"]),
        (&"ada@example.com".into(), &"login".into())
    );
    assert!(!text.contains("bo@example.com") && !text.contains("argon2"));
}
