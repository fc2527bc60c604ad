use std::time::Duration;

use model::rules::Scope;
use server::{
    Actor, Db, PlainToken, accounts, people,
    rules::{Operation, Resource},
    testing::{PASSWORD, TestDb, client},
    tokens::{self, NewToken},
};

use crate::{id, refusal};

pub async fn create(
    db: &Db,
    actor: &Actor,
    owner: &Actor,
    scope: Scope,
) -> server::Result<PlainToken> {
    let new = NewToken {
        owner: id(owner),
        name: "Test",
        scopes: vec![scope],
        life: Duration::from_secs(3600),
        current_password: PASSWORD,
    };
    tokens::create(db, actor, new).await
}

#[tokio::test]
async fn a_token_has_only_what_both_its_scopes_and_its_owner_allow_now() {
    let db = TestDb::new().await;
    let editor = db.user("Ed", "editor").await;
    let may_write = async |token| {
        accounts::token_actor(&db, token, &client())
            .await
            .unwrap()
            .may(Operation::Create, Resource::Product)
    };
    let reading = create(&db, &editor, &editor, Scope::ReadProducts).await.unwrap();
    let writing = create(&db, &editor, &editor, Scope::WriteProducts).await.unwrap();
    assert_eq!((may_write(&reading).await, may_write(&writing).await), (false, true));
    people::assign_role(&db, &Actor::System, id(&editor), "viewer", false).await.unwrap();
    assert!(!may_write(&writing).await);
}

#[tokio::test]
async fn neither_a_token_nor_an_admin_can_make_a_token_for_a_person() {
    let db = TestDb::new().await;
    let (ada, admin) = (db.user("Ada", "viewer").await, db.user("Root", "admin").await);
    assert_eq!(refusal(create(&db, &admin, &ada, Scope::ReadChat).await), 403);
    let token = create(&db, &admin, &admin, Scope::ReadProducts).await.unwrap();
    let program = accounts::token_actor(&db, &token, &client()).await.unwrap();
    assert_eq!(refusal(create(&db, &program, &admin, Scope::WriteProducts).await), 403);
}

#[tokio::test]
async fn only_its_owner_or_an_admin_revokes_a_token() {
    let db = TestDb::new().await;
    let (ada, bo) = (db.user("Ada", "viewer").await, db.user("Bo", "editor").await);
    let token = create(&db, &ada, &ada, Scope::ReadChat).await.unwrap();
    let listed = tokens::list(&db, &ada, Some(id(&ada)), None).await.unwrap().items;
    assert_eq!(refusal(tokens::list(&db, &bo, Some(id(&ada)), None).await), 403);
    assert_eq!(refusal(tokens::revoke(&db, &bo, listed[0].id).await), 404);
    tokens::revoke(&db, &db.user("Root", "admin").await, listed[0].id).await.unwrap();
    assert_eq!(refusal(accounts::token_actor(&db, &token, &client()).await), 401);
}

#[tokio::test]
async fn a_session_alone_cannot_make_a_token() {
    let db = TestDb::new().await;
    let ada = db.user("Ada", "viewer").await;
    let new = NewToken {
        owner: id(&ada),
        name: "Stolen",
        scopes: vec![Scope::ReadChat],
        life: Duration::from_secs(60),
        current_password: "",
    };
    assert!(
        crate::field_error(tokens::create(&db, &ada, new).await, "current_password")
            .contains("not your")
    );
}

#[tokio::test]
async fn nobody_revokes_the_token_of_someone_who_may_do_more() {
    let db = TestDb::new().await;
    let (admin, manager) = (db.user("Root", "admin").await, crate::people::manager(&db).await);
    create(&db, &admin, &admin, Scope::ReadProducts).await.unwrap();
    let listed = tokens::list(&db, &manager, None, None).await.unwrap().items;
    assert_eq!(refusal(tokens::revoke(&db, &manager, listed[0].id).await), 403);
}
