use std::io::{Cursor, Write};

use model::{catalogue::PictureBatch, import::ImportOptions};
use serde_json::{Value, json};
use server::{
    Actor::System,
    Db, Progress,
    catalogue::{
        import::undo_now,
        picture_batches::{self, Collection},
    },
    testing::TestDb,
};

use crate::{
    field_error,
    host::Host,
    import::{import, run, stored},
};

/// A picture that is known by its width.
fn png(width: u32) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    image::RgbImage::new(width, 4).write_to(&mut file, image::ImageFormat::Png).unwrap();
    file.into_inner()
}

async fn widths(db: &Db) -> Value {
    let of = |product: &Value| {
        Value::from_iter(
            product[0].as_array().unwrap().iter().map(|picture| picture["width"].clone()),
        )
    };
    stored(db, "pictures").await.as_array().unwrap().iter().map(of).collect()
}

async fn fetch(db: &Db, file: &str) -> PictureBatch {
    let (_, id) = run(db, file, ImportOptions { fetch_pictures: true, ..Default::default() }).await;
    picture_batches::finish(db, &System, id.unwrap(), &Progress::default()).await.unwrap()
}

#[tokio::test]
async fn linked_pictures_come_in_order_when_asked_for_and_only_once() {
    let host = Host::start().await;
    let db = host.db().await;
    let [first, second, third] =
        [1, 2, 3].map(|width| host.serve(&format!("/{width}.png"), png(width)));
    host.answer_first("/1.png", "503 Service Unavailable");
    let moved = host.answer_first("/moved", "301 Moved Permanently\r\nlocation: /3.png");
    let (dead, page) = (format!("{}/dead.png", host.origin), host.serve("/page", "<html>"));
    let file =
        format!("sku,name,images\nA,Lamp,{first} {dead} {second}\nB,Rug,{moved}|{page}|{third}\n");

    import(&db, &file).await;
    assert_eq!(host.take_asked(), [""; 0]);
    let batch = fetch(&db, &file).await;
    assert_eq!(batch.counts(), "3 added, 1 there already, 2 failed");
    let causes = Vec::from_iter(batch.failures.iter().map(|failure| &*failure.cause));
    assert_eq!(
        causes,
        [
            "The host answered 404 Not Found.",
            "This could not be read as a picture. Choose a JPEG, PNG, WebP or GIF."
        ]
    );
    assert_eq!(widths(&db).await, json!([[1, 2], [3]]));

    host.take_asked();
    host.serve("/dead.png", png(4));
    let again = fetch(&db, &file).await;
    assert_eq!(host.take_asked(), ["/dead.png", "/page"]);
    assert_eq!(widths(&db).await, json!([[1, 2, 4], [3]]));
    undo_now(&db, &System, again.id, &Progress::default()).await.unwrap();
    assert_eq!(widths(&db).await, json!([[1, 2], [3]]));
}

#[tokio::test]
async fn an_import_can_be_undone_after_its_pictures_have_come() {
    let host = Host::start().await;
    let db = host.db().await;
    let batch =
        fetch(&db, &format!("sku,name,image\nA,Lamp,{}\n", host.serve("/1.png", png(1)))).await;
    let undone = undo_now(&db, &System, batch.id, &Progress::default()).await.unwrap();
    assert_eq!((batch.added, undone.remark, widths(&db).await), (1, None, json!([])));
}

#[tokio::test]
async fn a_host_is_asked_for_a_few_at_a_time_however_many_work_on_it() {
    let host = Host::start().await;
    let db = host.db().await;
    let rows = (1..=12).map(|number| {
        format!("{number},Lamp,{}\n", host.serve(&format!("/{number}"), png(number)))
    });
    let options = ImportOptions { fetch_pictures: true, ..Default::default() };
    let id =
        run(&db, format!("sku,name,image\n{}", String::from_iter(rows)), options).await.1.unwrap();
    let progress = Progress::default();
    let finish = || picture_batches::finish(&db, &System, id, &progress);
    let (batch, _) = tokio::join!(finish(), finish());
    assert_eq!((batch.unwrap().added, host.take_asked().len()), (12, 12));
    assert!(host.most_at_once() <= 3, "{}", host.most_at_once());
}

#[tokio::test]
async fn a_link_or_a_redirect_to_this_network_is_not_followed_and_a_huge_file_is_not_read() {
    let (host, inner) = (Host::start().await, Host::start().await);
    let db = host.db().await;
    let secret = inner.serve("/secret.png", png(1));
    let links = [
        secret.clone(),
        host.answer_first("/out", &format!("302 Found\r\nlocation: {secret}")),
        host.answer_first("/round", "302 Found\r\nlocation: /round"),
        host.answer_first("/huge", "200 OK\r\ncontent-length: 99999999"),
    ];
    let batch = fetch(&db, &format!("sku,name,images\nA,Lamp,{}\n", links.join(" "))).await;
    let causes = ["not public", "not public", "redirects more than 5", "larger than 20 MB"];
    assert!(
        batch.failed == 4
            && batch
                .failures
                .iter()
                .zip(causes)
                .all(|(failure, cause)| failure.cause.contains(cause)),
        "{batch:?}"
    );
    assert_eq!(inner.take_asked(), [""; 0]);
}

#[tokio::test]
async fn a_folder_and_its_zip_give_each_picture_to_its_product_once() {
    let db = TestDb::new().await;
    import(&db, "sku,name\n00417,Lamp\n00417_B,Shade\nÄ-1,Rug\n").await;
    let files = [
        ("b/00417_back.PNG", png(3)),
        ("00417 (1).jpg", png(2)),
        ("a/00417.jpg", png(1)),
        ("00417_b.png", png(4)),
        ("a\u{308}-1.webp", png(5)),
        ("417.jpg", png(6)),
        ("00417.txt", png(7)),
        ("__MACOSX/._00417.jpg", vec![0]),
        ("a/Thumbs.db", vec![0]),
    ];
    let folder = tempfile::tempdir().unwrap();
    let mut zip = zip::ZipWriter::new(tempfile::NamedTempFile::new().unwrap());
    for (name, bytes) in &files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
        zip.start_file(format!("../{name}"), zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    let (zip, progress) = (zip.finish().unwrap(), Progress::default());
    let collection = || Collection::begin(&db, &System).unwrap();

    assert_eq!(collection().preview(folder.path(), "").await.unwrap().len(), 7);
    assert_eq!(widths(&db).await, json!([[], [], []]));
    for (path, counts) in [
        (folder.path(), "5 added, 0 there already, 2 failed"),
        (zip.path(), "0 added, 5 there already, 2 failed"),
    ] {
        assert_eq!(collection().add(path, "", &progress).await.unwrap().counts(), counts);
        assert_eq!(widths(&db).await, json!([[1, 2, 3], [4], [5]]));
    }
    std::fs::write(zip.path(), "PK and no more").unwrap();
    assert!(
        field_error(collection().add(zip.path(), "", &progress).await, "file")
            .contains("could not be read")
    );
}
