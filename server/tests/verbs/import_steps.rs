//! An import on the page: preview, apply and undo.

use model::import::{Import, ImportOptions, ImportState};
use serde_json::json;
use server::{
    Actor, Db,
    catalogue::import::{self, Progress, Upload},
    testing::{TestDb, work_on_imports},
};

use crate::{
    catalogue::{add, change},
    import::{run, stored},
    refusal,
};

async fn checked(db: &Db, actor: &Actor, file: &str) -> Import {
    let mut upload = Upload::begin(db, actor, "list.csv").await.unwrap();
    upload.write(file.as_bytes()).await.unwrap();
    after_job(db, upload.finish().await.unwrap()).await
}

/// Someone who may import, but not publish.
async fn clerk(db: &TestDb) -> Actor {
    db.database
        .execute("insert into roles (name, permissions) values ('clerk', '{import_products}')")
        .await;
    db.user("Clerk", "clerk").await
}

async fn after_job(db: &Db, import: Import) -> Import {
    work_on_imports(db).await;
    import::get(db, &Actor::System, import.id).await.unwrap()
}

#[tokio::test]
async fn what_is_applied_is_what_was_previewed() {
    let db = TestDb::new().await;
    let editor = db.user("Ed", "editor").await;
    add(&db, json!({"number": "1", "name": "Lamp", "price": "5"})).await;
    let import = checked(&db, &editor, "sku,name,price\n1,Lamp,6\n2,Rug,7\n").await;
    assert_eq!(import.report.unwrap().counts(), "1 new, 1 changed, 0 unchanged");

    change(&db, "1", json!({"name": "Brass lamp"})).await.unwrap();
    let import = after_job(&db, import::apply(&db, &editor, import.id, None).await.unwrap()).await;
    assert!(
        import.state == ImportState::Checked
            && import.remark.unwrap().contains("changed after the preview")
    );
    assert_eq!(stored(&db, "name price").await, json!([["Brass lamp", "5.00"]]));

    let import = after_job(&db, import::apply(&db, &editor, import.id, None).await.unwrap()).await;
    assert_eq!(stored(&db, "name price").await, json!([["Lamp", "6.00"], ["Rug", "7.00"]]));
    assert_eq!(refusal(import::apply(&db, &editor, import.id, None).await), 409);

    let import = after_job(&db, import::request_undo(&db, &editor, import.id).await.unwrap()).await;
    assert_eq!((import.state, import.remark), (ImportState::Undone, None));
    assert_eq!(stored(&db, "name price").await, json!([["Brass lamp", "5.00"]]));
}

#[tokio::test]
async fn a_step_that_a_dead_node_had_claimed_is_taken_up_again() {
    let db = TestDb::new().await;
    let import = checked(&db, &Actor::System, "sku,name\n1,Lamp\n").await;
    let import = import::apply(&db, &Actor::System, import.id, None).await.unwrap();
    db.database.execute("update imports set claim = gen_random_uuid(), claimed_until = now() + interval '1 hour'").await;
    let import = after_job(&db, import).await;
    assert_eq!(import.state, ImportState::Applying);
    db.database.execute("update imports set claimed_until = now()").await;
    assert_eq!(after_job(&db, import).await.state, ImportState::Applied);
}

#[tokio::test]
async fn imports_are_undone_in_turn_and_later_edits_are_kept() {
    let db = TestDb::new().await;
    let (_, first) = run(
        &db,
        "sku,name,parent\n1,Lamp,\n2,Cap,\n3,Red cap,2\n4,Rug,\n",
        ImportOptions::default(),
    )
    .await;
    let (_, second) = run(&db, "sku,name\n1,Lantern\n", ImportOptions::default()).await;
    change(&db, "3", json!({"price": "9"})).await.unwrap();
    let undo = async |id: Option<_>| {
        import::undo_now(&db, &Actor::System, id.unwrap(), &Progress::default())
            .await
            .unwrap()
            .remark
    };
    assert_eq!(
        refusal(import::undo_now(&db, &Actor::System, first.unwrap(), &Progress::default()).await),
        409
    );
    assert_eq!(undo(second).await, None);
    assert!(undo(first).await.unwrap().contains("2 of 4"));
    assert_eq!(stored(&db, "name").await, json!([["Cap"], ["Red cap"]]));
}

#[tokio::test]
async fn an_import_publishes_only_for_those_who_may() {
    let db = TestDb::new().await;
    let clerk = clerk(&db).await;
    let import = checked(&db, &clerk, "sku,name,status\n1,Lamp,draft\n2,Rug,\n").await;
    assert!(import.report.unwrap().problems[0].to_string().starts_with("row 3: Your role"));
    assert_eq!(refusal(import::apply(&db, &clerk, import.id, None).await), 409);
}

#[tokio::test]
async fn an_undo_that_would_bring_a_product_out_from_under_a_draft_is_publishing() {
    let db = TestDb::new().await;
    add(&db, json!({"number": "1", "name": "Lamp"})).await;
    add(&db, json!({"number": "2", "name": "Lamps", "status": "draft"})).await;
    let (_, hiding) = run(&db, "sku,parent\n1,2\n", ImportOptions::default()).await;
    let (clerk, progress) = (clerk(&db).await, Progress::default());
    assert_eq!(refusal(import::undo_now(&db, &clerk, hiding.unwrap(), &progress).await), 403);
}
