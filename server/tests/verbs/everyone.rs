//! What an admin requires of everyone, and what the audit log forgets.

use std::time::Duration;

use model::{Limit, accounts::EmailForm, audit::Filter, rules::Scope};
use server::{
    Actor::{self, System},
    accounts::{self, Purpose},
    audit, bus, chat, people,
    testing::{self, EmptyDatabase, PASSWORD, TestDb, client},
    tokens::{self, NewToken},
};
use totp_rs::{Builder, Secret};

use crate::{bus::next, id, log_in_form, refusal};

fn new_token(owner: &Actor) -> NewToken<'static> {
    let (scopes, life) = (vec![Scope::ReadProducts], Duration::from_secs(3600));
    NewToken { owner: id(owner), name: "Sync", scopes, life, current_password: PASSWORD }
}

#[tokio::test]
async fn staff_without_two_step_login_can_do_nothing_until_they_have_it() {
    let db = TestDb::new().await;
    bus::listen(&db).await.unwrap();
    let (editor, customer) = (db.user("Ed", "editor").await, db.user("Cy", "viewer").await);
    let token = tokens::create(&db, &editor, new_token(&editor)).await.unwrap();
    let (_, mut socket) = chat::subscribe(&db, &editor).await.unwrap();
    assert_eq!(refusal(people::require_two_step(&db, &editor, true).await), 403);
    people::require_two_step(&db, &System, true).await.unwrap();
    while next(&mut socket).await.is_some() {}

    let permissions = |actor: &Actor| actor.user().unwrap().permissions.clone();
    let owing = db.signed_in_as(id(&editor)).await;
    assert_eq!(permissions(&owing), Default::default());
    assert_eq!(refusal(tokens::create(&db, &owing, new_token(&owing)).await), 403);
    assert_eq!(permissions(&db.signed_in_as(id(&customer)).await), permissions(&customer));
    assert_eq!(
        permissions(&accounts::token_actor(&db, &token, &client()).await.unwrap()),
        permissions(&editor)
    );

    accounts::begin_two_step(&db, &owing).await.unwrap();
    let key = accounts::security(&db, &owing).await.unwrap().enrolment.unwrap().key;
    let app = Builder::new().with_secret(Secret::try_from_base32(key).unwrap()).build().unwrap();
    accounts::confirm_two_step(&db, &owing, PASSWORD, &app.generate_current().to_string())
        .await
        .unwrap();
    assert_eq!(permissions(&db.signed_in_as(id(&editor)).await), permissions(&editor));
}

#[tokio::test]
async fn an_admin_ends_every_session_but_their_own() {
    let db = TestDb::new().await;
    bus::listen(&db).await.unwrap();
    let (admin, customer) = (db.user("Root", "admin").await, db.user("Cy", "viewer").await);
    db.signed_in_as(id(&admin)).await;
    let (_, mut socket) = chat::subscribe(&db, &customer).await.unwrap();
    assert_eq!(refusal(people::log_out_everyone(&db, &customer).await), 403);
    assert_eq!(people::log_out_everyone(&db, &admin).await.unwrap(), 2);
    while next(&mut socket).await.is_some() {}
    assert_eq!(chat::subscribe(&db, &customer).await.err().unwrap().status(), 401);
    assert!(chat::subscribe(&db, &admin).await.is_ok());
}

async fn shown(db: &TestDb, words: &str) -> String {
    let filter = Filter { q: words.to_owned(), ..Filter::default() };
    let entries = audit::entries(db, &System, &filter, None, Limit::MOST).await.unwrap().items;
    let lines = entries.iter().map(|entry| {
        format!(
            "{}|{}|{}|{}|{}\n",
            entry.action, entry.actor, entry.address, entry.subject, entry.details
        )
    });
    lines.collect::<Vec<_>>().concat()
}

#[tokio::test]
async fn a_deleted_persons_addresses_leave_the_audit_log_after_thirty_days() {
    let db = TestDb::new().await;
    let (admin, ada) = (db.user("Root", "admin").await, db.user("Ada", "viewer").await);
    accounts::log_in(&db, &db.session(), &client(), &log_in_form("ADA@example.com", "a guess"))
        .await
        .unwrap_err();
    people::reinstate(&db, &admin, id(&ada)).await.unwrap();
    let form = EmailForm {
        email: "ada.new@example.com".to_owned(),
        current_password: PASSWORD.to_owned(),
    };
    accounts::request_email_change(&db, &ada, form).await.unwrap();
    let link = testing::emailed_link(&db, Purpose::ConfirmEmail, &ada, "ada.new@example.com").await;
    accounts::confirm_email(&db, &ada, &link).await.unwrap();
    accounts::delete_account(&db, &db.signed_in_as(id(&ada)).await, PASSWORD).await.unwrap();

    let whole = shown(&db, "").await;
    db.database.execute("update users set deleted_at = deleted_at - interval '29 days'").await;
    assert_eq!(shown(&db, "").await, whole);
    db.database.execute("update users set deleted_at = deleted_at - interval '2 days'").await;
    let later = shown(&db, "").await;
    assert!(whole.contains("ada.new@") && !later.to_lowercase().contains("ada"), "{later}");
    assert_eq!(
        (later.lines().count(), shown(&db, "ada").await),
        (whole.lines().count(), String::new())
    );
    assert!(
        later.lines().all(|line| (line.split('|').nth(1) == Some("root@example.com"))
            == line.contains("127.0.0.1")),
        "{later}"
    );

    // Whoever has the address next is someone else.
    db.user("Ada", "viewer").await;
    assert_eq!(shown(&db, "ada").await.lines().count(), 2);
}

#[tokio::test]
async fn so_do_those_of_someone_whom_an_earlier_release_deleted() {
    let database = EmptyDatabase::create().await;
    database.migrate_to(7).await;
    let deleted = "
        insert into users (id, name, name_key, email, email_key, role, deleted_at)
        values (gen_random_uuid(), 'Deleted user', '', '', 'x', 'viewer', now() - interval '1 year');
        insert into audit_log (actor, address, action, subject, details) values ('the system', '', 'user.created', 'Ada@example.com', '');
        insert into audit_log (actor_id, actor, address, action, subject, details)
        select id, 'Ada@example.com', '192.0.2.1', 'user.deleted', 'Ada@example.com', '' from users";
    database.execute(deleted).await;
    assert_eq!(
        shown(&TestDb::on(database).await, "").await,
        "user.deleted|Deleted user||Deleted user|\nuser.created|the system||Deleted user|\n"
    );
}
