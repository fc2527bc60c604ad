//! Test data, backups and restoring.

use std::{fs, path::Path};

use model::{Limit, chat::MessageForm};
use server::{
    Actor::{System, Visitor},
    Db, Progress, accounts,
    backup::{self, Backup},
    catalogue::{self, Shelf},
    chat::{self, Window, attachments},
    seed::{self, Order},
    testing::{self, EmptyDatabase, PASSWORD, TestDb, client},
};
use sqlx::AssertSqlSafe;

use crate::{
    catalogue::numbers, chat::pair, chat_upkeep::downloaded, conversation, log_in_form, message,
    refusal,
};

fn order(seed: u64) -> Order {
    Order { users: 230, products: 40, messages: 9000, seed, ..Order::default() }
}

async fn sow(db: &Db, order: &Order) -> server::Result {
    seed::seed(db, &System, order, &Progress::default()).await
}

async fn restore(db: &Db, file: &Path, may_replace: bool) -> Result<(), String> {
    let mut backup = Backup::open(file).map_err(|error| error.to_string())?;
    backup::restore(db, &System, &mut backup, may_replace, &Progress::default())
        .await
        .map_err(|error| error.to_string())
}

async fn texts(database: &EmptyDatabase, sql: &str) -> Vec<String> {
    sqlx::query_scalar(AssertSqlSafe(sql)).fetch_all(&mut database.inspect().await).await.unwrap()
}

/// A hash of each table's rows, and every index, constraint, trigger and policy.
async fn contents(database: &EmptyDatabase) -> Vec<String> {
    let tables = "select format($$select %L || md5(coalesce(string_agg(t::text, '' order by t::text), '')) from %1$I t$$, relname)
                  from pg_class where relkind = 'r' and relpersistence = 'p' and relnamespace = 'public'::regnamespace
                    and relname not in ('_sqlx_migrations', 'catalogue_revisions', 'site_revisions')";
    let rules = "select indexdef from pg_indexes where schemaname = 'public'
                 union all select conname || pg_get_constraintdef(oid) from pg_constraint where connamespace = 'public'::regnamespace
                 union all select tgrelid::regclass || tgenabled::text from pg_trigger where not tgisinternal
                 union all select relname::text from pg_class where relforcerowsecurity";
    let hashes = texts(database, tables).await.join(" union all ");
    texts(database, &format!("{hashes} union all {rules} order by 1")).await
}

#[tokio::test]
async fn the_same_seed_gives_the_same_data() {
    let mut all = Vec::new();
    for seed in [7, 7, 8] {
        let db = TestDb::new().await;
        sow(&db, &order(seed)).await.unwrap();
        all.push(contents(&db.database).await);
    }
    assert!(all[0] == all[1] && all[0] != all[2]);
}

#[tokio::test]
async fn seeded_data_is_as_if_people_had_made_it() {
    let db = TestDb::new().await;
    sow(&db, &order(1)).await.unwrap();
    let facts = "select concat_ws(' ', (select count(*) from users), (select count(password_hash) from users), count(*),
                     (select max(last_seq) > 500 and min(last_seq) < 5 from conversations),
                     (select bool_and(last_seq = (select count(*) from messages where conversation_id = id)) from conversations),
                     (select bool_and(unread = (select count(*) from messages
                          where conversation_id = members.conversation_id and seq > read_seq and sender = other_id)) from members))
                 from messages";
    assert_eq!(texts(&db.database, facts).await, ["230 0 9000 t t t"]);
    let product =
        catalogue::get(&db, &Visitor, Shelf::Published, &"100001".parse().unwrap()).await.unwrap();
    assert!(numbers(&db, &Visitor, &product.name).await.contains(&product.number));

    let support = db
        .signed_in_as(
            texts(&db.database, "select id::text from users order by id").await[0].parse().unwrap(),
        )
        .await;
    let first = chat::inbox(&db, &support, None, Limit::default()).await.unwrap().items.remove(0);
    assert_eq!(
        chat::send(&db, &support, first.id, &message("Hello")).await.unwrap().value.seq,
        first.rev + 1
    );
}

#[tokio::test]
async fn seeding_beside_real_data_must_be_asked_for() {
    let (db, ..) = pair().await;
    assert_eq!(refusal(sow(&db, &order(1)).await), 409);
    for users in [2, 3, 4] {
        let password = Some(PASSWORD.parse().unwrap());
        sow(&db, &Order { users, messages: 500, may_add: true, password, ..order(1) })
            .await
            .unwrap();
    }
    accounts::log_in(&db, &db.session(), &client(), &log_in_form("user11@example.com", PASSWORD))
        .await
        .unwrap();
}

#[tokio::test]
async fn a_restored_installation_equals_the_original() {
    let ((db, ada, bo), folder) = (pair().await, tempfile::tempdir().unwrap());
    sow(&db, &Order { may_add: true, ..order(1) }).await.unwrap();
    let (id, bytes) =
        (conversation(&db, &ada, &bo).await, (0..=255).collect::<Vec<u8>>().repeat(2000));
    let file = attachments::upload(&db, &ada, id, "all bytes", bytes.clone()).await.unwrap().id;
    chat::send(
        &db,
        &ada,
        id,
        &MessageForm { attachment: Some(file), ..message("Tab\tline\n\\.\n🪄") },
    )
    .await
    .unwrap();
    let path = folder.path().join("backup");
    backup::take(&db, &System, &path, &Progress::default()).await.unwrap();

    for as_superuser in [false, true] {
        let database = EmptyDatabase::create().await;
        let copy =
            testing::open(if as_superuser { database.as_superuser() } else { database.as_owner() })
                .await;
        restore(&copy, &path, false).await.unwrap();
        assert_eq!(contents(&database).await, contents(&db.database).await);
        assert_eq!(downloaded(&copy, &bo, file).await.unwrap(), bytes);
        assert_eq!(chat::send(&copy, &bo, id, &message("Again")).await.unwrap().value.seq, 2);
        accounts::log_in(
            &copy,
            &testing::session(&copy),
            &client(),
            &log_in_form("ada@example.com", PASSWORD),
        )
        .await
        .unwrap();
    }
}

#[tokio::test]
async fn a_restore_that_is_refused_or_fails_leaves_the_old_data() {
    let ((db, ..), folder) = (pair().await, tempfile::tempdir().unwrap());
    let [good, cut, flipped, unloadable] =
        ["good", "cut", "flipped", "unloadable"].map(|name| folder.path().join(name));
    backup::take(&db, &System, &good, &Progress::default()).await.unwrap();
    let mut bytes = fs::read(&good).unwrap();
    fs::write(&cut, &bytes[..bytes.len() / 2]).unwrap();
    let users = bytes.windows(10).position(|name| name == b"users.copy").unwrap();
    bytes[users + 60] ^= 1;
    fs::write(&flipped, bytes).unwrap();
    // Whole as a file, but its last step fails: a session is of nobody.
    db.database.execute("set session_replication_role = replica; update sessions set user_id = gen_random_uuid()").await;
    backup::take(&db, &System, &unloadable, &Progress::default()).await.unwrap();

    let other = TestDb::new().await;
    other.user("Cy", "admin").await;
    let before = contents(&other.database).await;
    for (file, may_replace, cause) in [
        (&good, false, "--replace"),
        (&cut, true, "damaged"),
        (&flipped, true, "damaged"),
        (&unloadable, true, "sessions"),
    ] {
        let refusal = restore(&other, file, may_replace).await.unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
        assert_eq!(contents(&other.database).await, before);
    }
    other.database.execute("create table invoices (); do $$ begin execute 'alter table invoices owner to ' || current_database(); end $$").await;
    assert!(restore(&other, &good, true).await.unwrap_err().contains("invoices"));
    other.database.execute("drop table invoices; create schema own; create view own.prices as select price from products").await;
    assert!(restore(&other, &good, true).await.unwrap_err().contains("own.prices"));
    other.database.execute("drop view own.prices").await;
    restore(&other, &good, true).await.unwrap();
    assert_eq!(texts(&other.database, "select name from users order by 1").await, ["Ada", "Bo"]);
}

/// The file is never made again. A release that changes the schema adds one of its own.
#[tokio::test]
async fn what_the_first_release_stored_opens_through_the_migrations() {
    let db = TestDb::new().await;
    restore(&db, &Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/files/0.1.0.backup"), false)
        .await
        .unwrap();
    let session = db.session();
    accounts::log_in(&db, &session, &client(), &log_in_form("admin@example.com", PASSWORD))
        .await
        .unwrap();
    let admin = db.actor(&session).await;
    assert_eq!(server::brand::get(&db, &Visitor).await.unwrap().name, "Example Company");
    assert_eq!(numbers(&db, &Visitor, "brass lantern").await, ["00417"]);
    let lamp = catalogue::exhibit(&db, &Visitor, &"00417".parse().unwrap()).await.unwrap();
    assert!(
        lamp.has_comments
            && lamp.product.pictures.len() == 1
            && lamp.product.price_label().unwrap() == "$19.99"
    );

    let inbox = chat::inbox(&db, &admin, None, Limit::default()).await.unwrap().items;
    assert_eq!(inbox.iter().map(|each| each.title()).collect::<Vec<_>>(), ["Lobby", "Customer"]);
    let messages = chat::history(&db, &admin, inbox[1].id, Window::default()).await.unwrap().items;
    assert_eq!(
        messages.iter().map(|each| &*each.body).collect::<Vec<_>>(),
        ["Is it waterproof?", "Here is the manual."]
    );
    assert_eq!(
        downloaded(&db, &admin, messages[1].attachment.as_ref().unwrap().id).await.unwrap(),
        b"Keep it dry."
    );
}
