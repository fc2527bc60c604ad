//! Choices that are remembered, for an upload and for a feed.

use model::{
    feed::{Feed, FeedForm},
    import::{Import, ImportField, ImportOptions},
};
use serde_json::json;
use server::{
    Actor,
    catalogue::import::{self, Upload, feeds},
    testing::{TestDb, work_on_feeds, work_on_imports},
};
use uuid::Uuid;

use crate::{field_error, host::Host, import::stored, refusal};

async fn choose_net_and_apply(db: &TestDb, actor: &Actor, id: Uuid) {
    let options = ImportOptions {
        columns: [(ImportField::Price, "#3".to_owned())].into(),
        clear_blanks: true,
        ..Default::default()
    };
    import::reconsider(db, actor, id, &options).await.unwrap();
    work_on_imports(db).await;
    import::apply(db, actor, id, None).await.unwrap();
    work_on_imports(db).await;
}

#[tokio::test]
async fn the_page_remembers_the_columns_for_the_same_headings() {
    let db = TestDb::new().await;
    let editor = db.user("Editor", "editor").await;
    let upload = async |file: &str, is_from_page: bool| -> Import {
        let mut upload = Upload::begin(&db, &editor, "file").await.unwrap();
        if is_from_page {
            upload.recall_choices().await.unwrap();
        }
        upload.write(file.as_bytes()).await.unwrap();
        let id = upload.finish().await.unwrap().id;
        work_on_imports(&db).await;
        import::get(&db, &editor, id).await.unwrap()
    };
    choose_net_and_apply(&db, &editor, upload("sku,name,Net\n1,Lamp,5\n", true).await.id).await;

    let next = upload("sku,name,Net\n1,Lamp,6\n", true).await;
    assert_eq!((next.options.columns.len(), next.options.clear_blanks), (1, false));
    import::apply(&db, &editor, next.id, None).await.unwrap();
    work_on_imports(&db).await;
    assert_eq!(stored(&db, "price").await, json!([["6.00"]]));
    for (file, is_from_page) in
        [("sku,name,Cost,Net\n1,Lamp,2,6\n", true), ("sku,name,Net\n1,Lamp,6\n", false)]
    {
        assert_eq!(upload(file, is_from_page).await.options, ImportOptions::default());
    }
}

#[tokio::test]
async fn a_feed_runs_by_itself_until_something_needs_a_person() {
    let host = Host::start().await;
    let db = host.db().await;
    let editor = db.user("Editor", "editor").await;
    let run = async |file: &str| -> Feed {
        host.serve("/list.csv", file);
        db.database.execute("update feeds set due_at = now()").await;
        work_on_feeds(&db).await;
        feeds::list(&db, &editor).await.unwrap().remove(0)
    };
    let letters = async || -> i64 {
        let count =
            sqlx::query_scalar("select count(*) from outbox where letter = '\"feed_needs_you\"'");
        count.fetch_one(&mut db.database.inspect().await).await.unwrap()
    };
    let url = format!("{}/list.csv", host.origin.replace("//", "//me:secret@"));
    let form = FeedForm { url: Some(url), price_limit: Some(50), ..Default::default() };
    assert!(!feeds::create(&db, &editor, form).await.unwrap().url.contains("secret"));

    let first = run("sku,name,Net\n1,Lamp,5\n2,Rug,7\n").await;
    assert_eq!(stored(&db, "price").await, json!([]));
    choose_net_and_apply(&db, &editor, first.waiting.unwrap()).await;
    let half = "sku,name,Net\n1,Lamp,6\n2,Rug,7\n";
    assert_eq!(run(half).await.remark.unwrap(), "0 new, 1 changed, 1 unchanged.");
    assert_eq!(run(half).await.remark.unwrap(), "0 new, 0 changed, 2 unchanged.");
    host.take_asked();
    work_on_feeds(&db).await;
    assert_eq!((host.take_asked().len(), letters().await), (0, 0));

    for (file, hindrance) in [
        ("sku,name,Net\n1,Lamp,60\n2,Rug,70\n", "change 2 of 2 prices"),
        ("sku,name,Net\n1,Lamp,ask\n", "has problems"),
        ("sku,name,Cost,Net\n1,Lamp,1,6\n2,Rug,7,7\n", "headings"),
    ] {
        let feed = run(file).await;
        assert!(feed.remark.as_ref().unwrap().contains(hindrance), "{feed:?}");
        assert_eq!(run(half).await, feed);
        assert_eq!(refusal(feeds::run(&db, &editor, feed.id).await), 409);
        import::discard(&db, &editor, feed.waiting.unwrap()).await.unwrap();
    }
    assert_eq!((stored(&db, "price").await, letters().await), (json!([["6.00"], ["7.00"]]), 3));

    db.database.execute("update users set is_banned = true").await;
    host.take_asked();
    assert!(
        run(half).await.remark.unwrap().contains("may no longer import")
            && host.take_asked().is_empty()
    );
}

#[tokio::test]
async fn a_feed_s_address_must_be_public() {
    let (db, host) = (TestDb::new().await, Host::start().await);
    let form = FeedForm { url: Some(host.origin), ..Default::default() };
    assert!(
        field_error(feeds::create(&db, &Actor::System, form).await, "url").contains("not public")
    );
}

#[tokio::test]
async fn a_feed_waits_if_it_skips_more_than_was_agreed_or_its_chosen_headings_change() {
    let host = Host::start().await;
    let (db, actor) = (host.db().await, Actor::System);
    let url = Some(format!("{}/list.csv", host.origin));
    let id = feeds::create(&db, &actor, FeedForm { url, ..Default::default() }).await.unwrap().id;
    let run = async |rows: &str| {
        host.serve("/list.csv", format!("sku,name,price\n{rows}"));
        feeds::run(&db, &actor, id).await.unwrap();
        work_on_feeds(&db).await;
        feeds::list(&db, &actor).await.unwrap().remove(0).waiting
    };
    let first = run("Code,Title,Net\n1,Lamp,5\n2,Rug,ask\n").await.unwrap();
    let columns = [(ImportField::Price, "#3".to_owned())].into();
    let options =
        ImportOptions { columns, header_row: Some(2), skip_bad_rows: true, ..Default::default() };
    import::reconsider(&db, &actor, first, &options).await.unwrap();
    work_on_imports(&db).await;
    import::apply(&db, &actor, first, None).await.unwrap();
    work_on_imports(&db).await;
    assert_eq!(run("Code,Title,Net\n1,Brass lamp,5\n2,Rug,ask\n").await, None);
    for rows in ["Code,Title,Net\n1,Lamp,ask\n2,Rug,ask\n", "Code,Title,Cost\n1,Lamp,5\n"] {
        import::discard(&db, &actor, run(rows).await.unwrap()).await.unwrap();
    }
    assert_eq!(stored(&db, "name").await, json!([["Brass lamp"]]));
}
