use std::time::Duration;

use model::{accounts::LogInForm, rules::Scope};
use server::{
    Actor, accounts,
    rules::{Operation, Resource},
    testing::{PASSWORD, TestDb, account},
};

use crate::{field_error, refusal};

fn log_in_form(email: &str, password: &str) -> LogInForm {
    LogInForm { email: email.to_owned(), password: password.to_owned() }
}

#[tokio::test]
async fn an_address_is_unique_whatever_its_case() {
    let db = TestDb::new().await;
    db.user("Ada", "viewer").await;
    let mut twin = account("Twin");
    twin.email = "ADA@Example.com".parse().unwrap();
    assert!(
        field_error(accounts::sign_up(&db, &db.session(), twin).await, "email").contains("already")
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
    accounts::add_user(&db, &Actor::System, ada, "viewer").await.unwrap();
    let typed = log_in_form(" Ada@example.com", "cre\u{300}me bru\u{302}le\u{301}e");
    assert_eq!(accounts::log_in(&db, &db.session(), &typed).await.unwrap().name, "Ada");
}

#[tokio::test]
async fn an_unknown_address_and_a_wrong_password_get_one_answer() {
    let db = TestDb::new().await;
    db.user("Ada", "viewer").await;
    let wrong =
        accounts::log_in(&db, &db.session(), &log_in_form("ada@example.com", "not hers")).await;
    let unknown =
        accounts::log_in(&db, &db.session(), &log_in_form("nobody@example.com", PASSWORD)).await;
    assert_eq!(wrong.unwrap_err().to_string(), unknown.unwrap_err().to_string());
}

#[tokio::test]
async fn logging_in_changes_the_session_id_and_ends_the_old_one() {
    let db = TestDb::new().await;
    let session = db.session();
    accounts::sign_up(&db, &session, account("Ada")).await.unwrap();
    let planted = db.session_with(session.id());
    accounts::log_in(&db, &session, &log_in_form("ada@example.com", PASSWORD)).await.unwrap();
    assert_ne!(session.id(), planted.id());
    assert!(accounts::session_actor(&db, &planted).await.unwrap().user().is_none());
    assert!(accounts::session_actor(&db, &session).await.unwrap().user().is_some());
}

#[tokio::test]
async fn a_request_in_flight_cannot_revive_a_session_after_logout() {
    let db = TestDb::new().await;
    let session = db.session();
    accounts::sign_up(&db, &session, account("Ada")).await.unwrap();
    let in_flight = db.session_with(session.id());
    in_flight.insert("note", 1).await.unwrap();
    accounts::log_out(&db, &session).await.unwrap();
    in_flight.save().await.unwrap();
    assert!(accounts::session_actor(&db, &in_flight).await.unwrap().user().is_none());
}

#[tokio::test]
async fn two_who_use_the_setup_link_at_once_make_one_admin() {
    let db = TestDb::new().await;
    let link = accounts::setup_link(&db).await.unwrap().unwrap();
    let (one, other) = (db.session(), db.session());
    let (first, second) = tokio::join!(
        accounts::create_first_admin(&db, &one, &link, account("Ada"), true),
        accounts::create_first_admin(&db, &other, &link, account("Bo"), true),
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
            accounts::create_first_admin(&db, &db.session(), &link, account("Bo"), false).await
        ),
        404
    );
}

#[tokio::test]
async fn a_token_has_only_what_both_its_scopes_and_its_owner_allow() {
    let db = TestDb::new().await;
    db.user("Ed", "editor").await;
    db.user("Vi", "viewer").await;
    for (owner, scope, may_write) in [
        ("ed@example.com", Scope::WriteProducts, true),
        ("ed@example.com", Scope::ReadProducts, false),
        ("vi@example.com", Scope::WriteProducts, false),
    ] {
        let hour = Duration::from_secs(3600);
        let token =
            accounts::create_token(&db, &Actor::System, &owner.parse().unwrap(), &[scope], hour)
                .await;
        let actor = accounts::token_actor(&db, &token.unwrap()).await.unwrap();
        assert_eq!(actor.may(Operation::Create, Resource::Product), may_write, "{owner} {scope}");
        assert!(!actor.may(Operation::List, Resource::Conversation));
    }
}

#[tokio::test]
async fn what_no_rule_names_is_denied_even_to_an_admin() {
    let db = TestDb::new().await;
    assert!(!db.user("Ada", "admin").await.may(Operation::Delete, Resource::Person));
}
