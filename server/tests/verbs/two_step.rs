use model::accounts::LogInForm;
use server::{
    Actor, Error,
    accounts::{self, LogIn},
    people,
    testing::{PASSWORD, TestDb, client},
};
use totp_rs::{Builder, Secret, Totp};

use crate::{id, log_in_form, refusal};

/// Gives the user, their app, the code that was used, and their recovery codes.
async fn enrolled(db: &TestDb) -> (Actor, Totp, String, Vec<String>) {
    let ada = db.user("Ada", "viewer").await;
    accounts::begin_two_step(db, &ada).await.unwrap();
    let key = accounts::security(db, &ada).await.unwrap().enrolment.unwrap().key;
    let app = Builder::new().with_secret(Secret::try_from_base32(key).unwrap()).build().unwrap();
    let code = app.generate_current().to_string();
    let recovery_codes = accounts::confirm_two_step(db, &ada, PASSWORD, &code).await.unwrap();
    (ada, app, code, recovery_codes)
}

async fn log_in(db: &TestDb, code: &str) -> server::Result<LogIn> {
    let form = LogInForm { code: code.to_owned(), ..log_in_form("ada@example.com", PASSWORD) };
    accounts::log_in(db, &db.session(), &client(), &form).await
}

#[tokio::test]
async fn each_code_works_once_however_it_is_typed() {
    let db = TestDb::new().await;
    let (ada, app, used, recovery_codes) = enrolled(&db).await;
    assert!(accounts::security(&db, &ada).await.unwrap().enrolment.is_none());
    assert!(matches!(log_in(&db, &used).await, Err(Error::WrongCode)));
    let mut spaced = app.generate(app.next_step_current()).to_string();
    spaced.insert(3, ' ');
    for code in [spaced, recovery_codes[0].to_lowercase().replace('-', " ").replace('0', "O")] {
        assert!(matches!(log_in(&db, &code).await, Ok(LogIn::Done(_))));
        assert!(matches!(log_in(&db, &code).await, Err(Error::WrongCode)));
    }
    assert_eq!(accounts::security(&db, &ada).await.unwrap().recovery_codes_left, Some(9));
}

#[tokio::test]
async fn a_login_that_is_halfway_is_nobody_and_dies_with_the_password() {
    let db = TestDb::new().await;
    let (_, _, _, recovery_codes) = enrolled(&db).await;
    let session = db.session();
    let first_step =
        accounts::log_in(&db, &session, &client(), &log_in_form("ada@example.com", PASSWORD)).await;
    assert!(matches!(first_step, Ok(LogIn::NeedsCode)));
    assert!(db.actor(&session).await.user().is_none());
    db.database.execute("update users set password_version = password_version + 1").await;
    assert_eq!(
        refusal(accounts::finish_log_in(&db, &session, &client(), &recovery_codes[0]).await),
        401
    );
    assert!(db.actor(&session).await.user().is_none());
}

#[tokio::test]
async fn turning_it_off_takes_a_code_or_an_admin() {
    let db = TestDb::new().await;
    let (ada, ..) = enrolled(&db).await;
    assert!(matches!(
        accounts::turn_off_two_step(&db, &ada, PASSWORD, "").await,
        Err(Error::WrongCode)
    ));
    accounts::begin_two_step(&db, &ada).await.unwrap();
    assert!(matches!(log_in(&db, "").await, Ok(LogIn::NeedsCode)));
    people::reset_two_step(&db, &db.user("Root", "admin").await, id(&ada)).await.unwrap();
    assert!(matches!(log_in(&db, "").await, Ok(LogIn::Done(_))));
}

#[tokio::test]
async fn turning_it_on_again_is_no_way_to_try_codes() {
    let db = TestDb::new().await;
    let (ada, app, ..) = enrolled(&db).await;
    let right = app.generate(app.next_step_current()).to_string();
    assert!(matches!(
        accounts::confirm_two_step(&db, &ada, PASSWORD, &right).await,
        Err(Error::WrongCode)
    ));
}
