use futures::TryStreamExt;
use model::catalogue::Document;
use server::{
    Actor::{System, Visitor},
    Db,
    catalogue::{
        documents,
        import::{Progress, undo_now},
    },
    testing::TestDb,
};

use crate::{
    field_error,
    import::{import, run},
    refusal,
};

async fn add(db: &Db, title: &str, name: &str, bytes: &[u8]) -> server::Result<Document> {
    documents::add(db, &System, &"1".parse().unwrap(), title, name, bytes).await
}

#[tokio::test]
async fn a_document_comes_back_whole_and_is_a_pdf_only_by_its_content() {
    let db = TestDb::new().await;
    import(&db, "sku,name\n1,Lamp\n").await;
    let long = Vec::from_iter(b"%PDF-".iter().copied().chain((0..=250).cycle().take(600_000)));
    let sheet = add(&db, " ", "C:\\docs\\Sheet v1.2.pdf", &long).await.unwrap();
    let page = add(&db, "Manual", "manual.pdf", b"<script>").await.unwrap();
    assert_eq!([&*sheet.title, &*sheet.file_name], ["Sheet v1.2", "Sheet v1.2.pdf"]);
    for (id, media_type, bytes) in [
        (sheet.id, "application/pdf", &*long),
        (page.id, "application/octet-stream", b"<script>".as_slice()),
    ] {
        let file = documents::file(&db, &Visitor, id).await.unwrap();
        assert_eq!((file.media_type, file.size as usize), (media_type, bytes.len()));
        assert!(file.pieces.try_concat().await.unwrap() == bytes);
    }
    assert_eq!(documents::list(&db, &Visitor, &"1".parse().unwrap()).await.unwrap(), [sheet, page]);
}

#[tokio::test]
async fn a_document_is_seen_as_its_product_is_and_removed_only_by_staff() {
    let db = TestDb::new().await;
    import(&db, "sku,name,published\n1,Lamp,false\n").await;
    let (editor, viewer) = (db.user("Ed", "editor").await, db.user("Vi", "viewer").await);
    let id = add(&db, "", "sheet.pdf", b"%PDF-").await.unwrap().id;
    assert_eq!(refusal(documents::file(&db, &viewer, id).await.map(drop)), 404);
    assert_eq!(refusal(documents::list(&db, &viewer, &"1".parse().unwrap()).await), 404);
    assert_eq!(documents::file(&db, &editor, id).await.unwrap().file_name, "sheet.pdf");
    assert_eq!(refusal(documents::remove(&db, &viewer, id).await), 403);
    documents::remove(&db, &editor, id).await.unwrap();
    assert_eq!(refusal(documents::file(&db, &editor, id).await.map(drop)), 404);
}

#[tokio::test]
async fn each_limit_is_named() {
    let db = TestDb::new().await;
    import(&db, "sku,name\n1,Lamp\n").await;
    let cause = async |bytes: &[u8]| field_error(add(&db, "", "a.txt", bytes).await, "document");
    assert_eq!(cause(b"").await, "This file is empty.");
    assert!(cause(&vec![0; model::LARGEST_FILE + 1]).await.contains("20 MB"));
    assert!(field_error(add(&db, &"x".repeat(201), "a", b"a").await, "title").contains("200"));
    for _ in 0..20 {
        add(&db, "", ".profile", b"a").await.unwrap();
    }
    assert_eq!(cause(b"a").await, "A product can have 20 documents.");
}

#[tokio::test]
async fn undoing_an_import_leaves_a_product_that_has_been_given_a_document() {
    let db = TestDb::new().await;
    let (_, id) = run(&db, "sku,name\n1,Lamp\n2,Rug\n", Default::default()).await;
    let sheet = add(&db, "", "sheet.pdf", b"%PDF-").await.unwrap();
    undo_now(&db, &System, id.unwrap(), &Progress::default()).await.unwrap();
    assert_eq!(documents::list(&db, &Visitor, &"1".parse().unwrap()).await.unwrap(), [sheet]);
    assert_eq!(refusal(documents::list(&db, &Visitor, &"2".parse().unwrap()).await), 404);
}
