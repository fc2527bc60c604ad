//! A database and a backup with every kind of row, which `end2end/release` describes.

use std::collections::BTreeMap;

use reqwest::Method;
use serde_json::{Value, json};
use server::testing::{EmptyDatabase, PASSWORD, eventually};
use sqlx::{AssertSqlSafe, ConnectOptions, Executor};

use super::Release;
use crate::harness::{Answer, Client, Process, Site, run, showroom};

/// A restore raises these on purpose, and keeps its own record of the migrations.
const NOT_RESTORED: [&str; 3] = ["catalogue_revisions", "site_revisions", "_sqlx_migrations"];

/// The files grow older, and what they hold must not expire.
const RENEW: &str = "
    update sessions set expires_at = now() + interval '1 day', last_used_at = now();
    update tokens set expires_at = now() + interval '1 day';
    update links set expires_at = now() + interval '1 day';
    update invitations set expires_at = now() + interval '1 day';
    update users set suspended_until = now() + interval '1 day' where suspended_until is not null;
    update imports set created_at = now()";

async fn loaded(release: &Release) -> EmptyDatabase {
    let database = EmptyDatabase::create().await;
    let mut connection = database.as_owner().connect().await.unwrap();
    connection.execute(AssertSqlSafe(release.text("dump.sql"))).await.unwrap();
    database
}

fn command(database: &EmptyDatabase, arguments: &[&str]) {
    let output = run(showroom().env("DATABASE_URL", database.url()).args(arguments), "");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// The columns of each table that outlives a crash. A product's `terms` are worked out anew, and searched further down.
/// The role `admin` has gained a permission, which `carry_on` uses.
async fn columns(database: &EmptyDatabase) -> BTreeMap<String, String> {
    let columns = sqlx::query_as(
        "select relname::text, string_agg(case when (relname, attname) = ('roles', 'permissions')
                    then 'array_remove(permissions, ''manage_organisations'')' else quote_ident(attname) end, ', ' order by attnum)
         from pg_class join pg_attribute on attrelid = pg_class.oid
         where relnamespace = 'public'::regnamespace and relkind = 'r' and relpersistence = 'p'
           and attnum > 0 and not attisdropped and (relname, attname) <> ('products', 'terms')
         group by relname",
    );
    columns.fetch_all(&mut database.inspect().await).await.unwrap().into_iter().collect()
}

async fn rows(database: &EmptyDatabase, table: &str, columns: &str) -> Vec<String> {
    let rows =
        sqlx::query_scalar(AssertSqlSafe(format!("select row({columns})::text from {table}")));
    rows.fetch_all(&mut database.inspect().await).await.unwrap()
}

/// Every value that the release stored is still there. A migration that moves one must teach this where to.
async fn assert_whole(release: &Release, opened: &EmptyDatabase, except: &[&str]) {
    let original = loaded(release).await;
    let mut losses = Vec::new();
    for (table, columns) in columns(&original).await {
        let (then, now) =
            (rows(&original, &table, &columns).await, rows(opened, &table, &columns).await);
        assert!(!then.is_empty(), "the release's {table} has no row to lose");
        let gone = then.iter().filter(|row| !now.contains(row) && !except.contains(&&*table));
        losses.extend(gone.map(|row| format!("{table} has lost {row}")));
    }
    release.must_not_have_lost(&losses);
}

#[tokio::test]
async fn a_released_database_opens_whole() {
    for release in Release::all() {
        let database = loaded(&release).await;
        command(&database, &["token", "list"]);
        assert_whole(&release, &database, &[]).await;
        carry_on(&release, database).await;
    }
}

#[tokio::test]
async fn a_released_backup_is_restored_whole() {
    for release in Release::all() {
        let database = EmptyDatabase::create().await;
        command(&database, &["restore", release.0.join("showroom.backup").to_str().unwrap()]);
        assert_whole(&release, &database, &NOT_RESTORED).await;
        carry_on(&release, database).await;
    }
}

/// The rows must also mean what they meant.
async fn carry_on(release: &Release, database: EmptyDatabase) {
    database.execute(RENEW).await;
    let site =
        Site { process: Process::start(showroom().env("DATABASE_URL", database.url())), database };
    let keys: BTreeMap<String, String> = serde_json::from_value(release.json("keys.json")).unwrap();
    let admin = site.visitor().logged_in("admin@example.com").await;
    everyone_gets_in_as_before(&site, &keys).await;
    the_catalogue_is_as_it_was(&site.visitor(), &admin).await;
    imports_can_be_finished(&admin, &keys).await;
    admin.api(Method::POST, "/organisations", json!({"name": "Acme"})).await.expect(201);
    conversations_go_on(&site, &admin, &keys).await;
}

async fn read(client: &Client, path: &str) -> Value {
    client.get(&format!("/api/v1{path}")).await.expect(200)
}

fn each(list: &Value, field: &str) -> Value {
    list["items"].as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

async fn everyone_gets_in_as_before(site: &Site, keys: &BTreeMap<String, String>) {
    let me = || site.visitor().request(Method::GET, "/api/v1/me");
    let customer = Answer::to(me().header("cookie", &keys["session"])).await.expect(200);
    assert_eq!(customer["name"], "Customer");
    assert_eq!(
        Answer::to(me().bearer_auth(&keys["token"])).await.expect(200)["name"],
        "Stock sync"
    );
    assert!(site.visitor().get(&keys["invitation"]).await.text.contains("hire@example.com"));
    for (name, code, status) in [
        ("clerk", "", 401),
        ("clerk", &*keys["recoveryCode"], 200),
        ("nuisance", "", 403),
        ("suspended", "", 403),
        ("leaver", "", 401),
    ] {
        let form =
            json!({"email": format!("{name}@example.com"), "password": PASSWORD, "code": code});
        site.visitor().api(Method::POST, "/login", form).await.expect(status);
    }
}

async fn the_catalogue_is_as_it_was(visitor: &Client, admin: &Client) {
    assert!(visitor.get("/").await.text.contains("Example Company"));
    assert_eq!(each(&read(visitor, "/products?q=imported+hook").await, "number"), json!(["A-1"]));
    let lantern = read(visitor, "/products/00417").await;
    assert_eq!([&lantern["price"], &lantern["currency"]], ["19.99", "EUR"]);
    let picture = &lantern["pictures"][0];
    let file = format!("/api/v1/pictures/{}/{}", picture["id"].as_str().unwrap(), picture["width"]);
    assert!(visitor.get(&file).await.header("content-type").starts_with("image/"));
    assert_eq!(
        visitor.get("/products-display/417").await.header("location"),
        "/products-display/00417"
    );
    let draft = "/api/v1/products/Gr%C3%B6%C3%9Fe%2F2";
    assert_eq!([visitor.get(draft).await.status, admin.get(draft).await.status], [404, 200]);
    assert!(each(&read(admin, "/bin").await, "number").to_string().contains("\"9\""));
    assert_eq!(each(&read(admin, "/products/00417/history").await, "version"), json!([3, 2, 1]));
    assert!(visitor.get("/products-display/00417").await.text.contains("Is it waterproof?"));
}

async fn imports_can_be_finished(admin: &Client, keys: &BTreeMap<String, String>) {
    for (import, step, number, status) in
        [("waitingImport", "apply", "W-1", 200), ("appliedImport", "undo", "A-1", 404)]
    {
        admin.api(Method::POST, &format!("{}/{step}", keys[import]), json!({})).await.expect(200);
        let path = format!("/api/v1/products/{number}");
        eventually(async || (admin.get(&path).await.status == status).then_some(())).await;
    }
}

async fn conversations_go_on(site: &Site, admin: &Client, keys: &BTreeMap<String, String>) {
    let customer = site.visitor().logged_in("customer@example.com").await;
    let path = format!("/conversations/{}/messages", customer.conversation_with(admin).await);
    let messages = read(&customer, &path).await;
    let bodies = [
        "Do you have this one?",
        "Here is the manual.",
        "",
        "Mine looks like this.",
        "It is on its way.",
    ];
    assert_eq!(each(&messages, "body"), json!(bodies));
    let manual = messages["items"][1]["attachment"]["id"].as_str().unwrap();
    assert_eq!(customer.get(&format!("/api/v1/attachments/{manual}")).await.text, "Keep it dry.");
    let thanks = json!({"client_id": uuid::Uuid::new_v4(), "body": "Thank you."});
    assert_eq!(customer.api(Method::POST, &path, thanks).await.expect(201)["seq"], 6);
    assert_eq!(each(&read(&customer, "/blocks").await, "name"), json!(["Nuisance"]));
    assert_eq!(each(&read(admin, "/reports").await, "reason"), json!(["Spam"]));
    let joined = customer.api(Method::POST, "/rooms/join", json!({"key": keys["roomKey"]})).await;
    assert_eq!(joined.json()["room"]["name"], "Office");
}
