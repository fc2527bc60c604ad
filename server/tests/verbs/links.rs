use model::accounts::NewPasswordForm;
use server::{
    accounts::{self, Purpose},
    testing::{PASSWORD, TestDb, account, client, emailed_link},
};

use crate::{field_error, log_in_form, refusal};

const ADA: &str = "ada@example.com";
const NEW: &str = "another good password";

fn new_password(current: &str) -> NewPasswordForm {
    NewPasswordForm {
        current_password: current.to_owned(),
        password: NEW.to_owned(),
        password_repeat: NEW.to_owned(),
    }
}

#[tokio::test]
async fn a_link_survives_being_looked_at_and_works_once() {
    let db = TestDb::new().await;
    let ada = db.user("Ada", "viewer").await;
    let (link, client) = (emailed_link(&db, Purpose::ResetPassword, &ada, ADA).await, client());
    accounts::check_reset_link(&db, &link).await.unwrap();
    let reset = || accounts::reset_password(&db, &client, &link, new_password(""));
    let (first, second) = tokio::join!(reset(), reset());
    assert_ne!(first.is_ok(), second.is_ok());
    assert!(accounts::sessions(&db, &ada).await.unwrap().is_empty());
    accounts::log_in(&db, &db.session(), &client, &log_in_form(ADA, NEW)).await.unwrap();
}

#[tokio::test]
async fn a_link_is_dead_for_another_purpose_and_once_it_has_expired() {
    let db = TestDb::new().await;
    let ada = db.user("Ada", "viewer").await;
    let link = emailed_link(&db, Purpose::ConfirmEmail, &ada, ADA).await;
    assert_eq!(refusal(accounts::check_reset_link(&db, &link).await), 404);
    db.database.execute("update links set expires_at = now()").await;
    assert_eq!(refusal(accounts::confirm_email(&db, &ada, &link).await), 404);
}

#[tokio::test]
async fn a_new_password_ends_the_other_sessions_and_every_link() {
    let db = TestDb::new().await;
    let here = db.user("Ada", "viewer").await;
    let elsewhere = db.signed_in(here.user().unwrap()).await;
    let thiefs_link =
        emailed_link(&db, Purpose::ConfirmEmail, &elsewhere, "thief@example.com").await;
    assert!(
        field_error(
            accounts::change_password(&db, &here, &client(), new_password("a guess")).await,
            "current_password"
        )
        .contains("not your")
    );
    accounts::change_password(&db, &here, &client(), new_password(PASSWORD)).await.unwrap();
    let left = accounts::sessions(&db, &here).await.unwrap();
    assert_eq!(left.iter().map(|session| session.is_current).collect::<Vec<_>>(), [true]);
    assert_eq!(refusal(accounts::confirm_email(&db, &here, &thiefs_link).await), 404);
}

#[tokio::test]
async fn an_address_is_confirmed_only_by_its_own_account_and_only_if_it_is_free() {
    let db = TestDb::new().await;
    let (ada, bo) = (db.user("Ada", "viewer").await, db.user("Bo", "viewer").await);
    let taken = emailed_link(&db, Purpose::ConfirmEmail, &ada, "BO@example.com").await;
    assert_eq!(refusal(accounts::confirm_email(&db, &ada, &taken).await), 409);

    let reset_at_old_address = emailed_link(&db, Purpose::ResetPassword, &ada, ADA).await;
    let free = emailed_link(&db, Purpose::ConfirmEmail, &ada, "new@example.com").await;
    assert_eq!(refusal(accounts::confirm_email(&db, &bo, &free).await), 403);
    accounts::confirm_email(&db, &ada, &free).await.unwrap();
    assert_eq!(accounts::profile(&db, &ada).await.unwrap().email, "new@example.com");
    assert_eq!(refusal(accounts::check_reset_link(&db, &reset_at_old_address).await), 404);
}

#[tokio::test]
async fn a_stranger_who_signed_up_under_an_address_keeps_nothing_after_its_owners_reset() {
    let db = TestDb::new().await;
    let session = db.session();
    accounts::sign_up(&db, &session, &client(), account("Ada")).await.unwrap();
    let stranger = db.actor(&session).await;
    let token = crate::tokens::create(&db, &stranger, &stranger, model::rules::Scope::ReadChat)
        .await
        .unwrap();
    assert_eq!(refusal(accounts::begin_two_step(&db, &stranger).await), 409);

    let link = emailed_link(&db, Purpose::ResetPassword, &stranger, ADA).await;
    accounts::reset_password(&db, &client(), &link, new_password("")).await.unwrap();
    assert!(db.actor(&session).await.user().is_none());
    assert_eq!(refusal(accounts::token_actor(&db, &token, &client()).await), 401);
}

#[tokio::test]
async fn a_reset_undoes_what_an_intruder_left_behind_or_has_under_way() {
    let db = TestDb::new().await;
    let intruder = db.user("Ada", "viewer").await;
    accounts::begin_two_step(&db, &intruder).await.unwrap();
    let link = emailed_link(&db, Purpose::ResetPassword, &intruder, ADA).await;
    accounts::reset_password(&db, &client(), &link, new_password("")).await.unwrap();
    assert!(accounts::security(&db, &intruder).await.unwrap().enrolment.is_none());
    assert_eq!(server::testing::rows_visible_to(&db, &intruder, "devices").await, 1);
    // As if it had passed its check of the password just before the reset.
    assert_eq!(
        refusal(accounts::change_password(&db, &intruder, &client(), new_password(NEW)).await),
        401
    );
}
