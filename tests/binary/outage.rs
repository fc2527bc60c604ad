use reqwest::Method;
use serde_json::json;
use server::testing::{PASSWORD, eventually};

use crate::harness::Site;

#[tokio::test]
async fn while_the_database_is_away_requests_get_a_503_and_then_service_resumes() {
    let site = Site::start().await;
    let ada = site.user("ada", "viewer").await;
    site.database.set_reachable(false).await;
    let visitor = site.visitor();
    let (ready, page, own_page, api) = tokio::join!(
        ada.get("/readyz"),
        visitor.get("/products-display"),
        ada.get("/chat"),
        ada.get("/api/v1/me")
    );
    for answer in [ready, page, own_page, api] {
        answer.expect(503);
        assert_eq!(answer.header("retry-after"), "1");
    }
    ada.get("/healthz").await.expect(200);

    site.database.set_reachable(true).await;
    eventually(async || (ada.get("/chat").await.status == 200).then_some(())).await;
}

/// As when Postgres cannot extend these tables' files.
async fn fill_disk(site: &Site, tables: &[&str]) {
    let triggers = tables.iter().map(|table| {
        format!("create trigger is_full before insert on {table} execute function refuse();")
    });
    let function = "create function refuse() returns trigger language plpgsql as $$ begin raise disk_full; end $$;";
    site.database.execute(&(function.to_owned() + &triggers.collect::<String>())).await;
}

#[tokio::test]
async fn while_the_disk_is_full_writes_get_a_503_and_nothing_is_half_written() {
    let site = Site::start().await;
    let (ada, bo) = (site.user("ada", "editor").await, site.user("bo", "viewer").await);
    let messages = format!("/conversations/{}/messages", ada.conversation_with(&bo).await);
    let message = json!({"client_id": uuid::Uuid::new_v4(), "body": "Hello"});
    let product = [("number", "1"), ("name", "Lamp")];
    let login = [("email", "bo@example.com"), ("password", PASSWORD)];

    // A product's history is written after the product, and a message after its number is taken.
    fill_disk(&site, &["product_history", "messages", "sessions"]).await;
    ada.form("/products-maintenance?/create", &product).await.expect(503);
    ada.api(Method::POST, &messages, message.clone()).await.expect(503);
    site.visitor().form("/login", &login).await.expect(503);
    ada.get("/api/v1/products/1").await.expect(404);
    ada.get("/chat").await.expect(200);

    site.database.execute("drop function refuse cascade").await;
    ada.form("/products-maintenance?/create", &product).await.expect(303);
    assert_eq!(ada.api(Method::POST, &messages, message).await.expect(201)["seq"], 1);
    site.visitor().form("/login", &login).await.expect(303);
}
