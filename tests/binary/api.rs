use reqwest::Method;
use serde_json::{Value, json};
use server::testing::PASSWORD;

use crate::harness::Site;

#[tokio::test]
async fn signing_up_signs_in_as_a_viewer_whatever_else_is_sent() {
    let site = Site::start().await;
    let client = site.visitor();
    client.get("/api/v1/me").await.expect(401);
    let account =
        json!({"name": "Ada", "email": "Ada@example.com", "password": PASSWORD, "role": "admin"});
    let answer = client.api(Method::POST, "/signup", account).await;
    let created = answer.expect(201);
    assert_eq!(
        (&created["email"], &created["role"]),
        (&json!("Ada@example.com"), &json!("viewer"))
    );
    assert!(
        ["HttpOnly", "SameSite=Lax", "Max-Age"]
            .iter()
            .all(|flag| answer.header("set-cookie").contains(flag))
    );
    assert_eq!(client.get("/api/v1/me").await.expect(200), created);
    client
        .api(Method::POST, "/login", json!({"email": "ada@example.com", "password": "not hers"}))
        .await
        .expect(401);
}

#[tokio::test]
async fn a_product_is_created_changed_and_deleted() {
    let site = Site::start().await;
    let editor = site.user("ed", "editor").await;
    let created = editor
        .api(Method::POST, "/products", json!({"number": "00417", "name": "Lamp", "price": "19.9"}))
        .await
        .expect(201);
    let expected = json!({
        "id": created["id"], "number": "00417", "name": "Lamp", "details": "", "price": "19.90",
        "currency": "USD", "stock": null, "status": "published", "version": 1,
        "category": null, "contact": null, "variant_of": null, "pictures": [],
        "sale_price": null, "brand": null, "barcode": null, "tags": [], "attributes": {}, "organisations": [],
    });
    assert_eq!(created, expected);
    assert_eq!(
        site.visitor().get("/api/v1/products?q=lamp").await.expect(200),
        json!({"items": [expected], "next": null})
    );

    let changed = editor
        .api(Method::PATCH, "/products/00417", json!({"price": null, "stock": 3, "version": 1}))
        .await
        .expect(200);
    assert_eq!(
        [&changed["name"], &changed["price"], &changed["stock"], &changed["version"]],
        [&json!("Lamp"), &Value::Null, &json!(3), &json!(2)]
    );
    editor
        .api(Method::PATCH, "/products/00417", json!({"name": "Late", "version": 1}))
        .await
        .expect(409);

    editor.api(Method::DELETE, "/products/00417", Value::Null).await.expect(204);
    editor.get("/api/v1/products/00417").await.expect(404);
}

#[tokio::test]
async fn any_number_survives_the_trip_through_a_url() {
    let site = Site::start().await;
    let editor = site.user("ed", "editor").await;
    for number in ["100%25", "a+b", "a/b", "a%2Fb", "x y?z#", "Größe"] {
        let created =
            editor.api(Method::POST, "/products", json!({"number": number, "name": "Lamp"})).await;
        assert_eq!(editor.get(created.header("location")).await.expect(200)["number"], number);
        let encoded = created.header("location").rsplit('/').next().unwrap();
        assert_eq!(
            editor.get(&format!("/api/v1/products?q={encoded}")).await.expect(200)["items"][0]["number"],
            number
        );
    }
}

#[tokio::test]
async fn errors_are_problems_that_name_their_fields() {
    let site = Site::start().await;
    let editor = site.user("ed", "editor").await;
    for (body, field) in [
        (json!({"name": "Lamp"}), "number"),
        (json!({"number": 1.10, "name": "Lamp"}), "number"),
        (json!({"number": "1", "name": "Lamp", "stock": []}), "stock"),
    ] {
        let answer = editor.api(Method::POST, "/products", body).await;
        assert_eq!(answer.header("content-type"), "application/problem+json");
        assert!(answer.expect(422)["errors"][field].is_string(), "{}", answer.text);
    }
    assert!(
        editor.get("/api/v1/products?limit=many").await.expect(422)["errors"]["limit"].is_string()
    );
    assert_eq!(editor.get("/api/v1/nothing").await.expect(404)["status"], 404);
    assert_eq!(
        editor.api(Method::PUT, "/products", Value::Null).await.header("allow"),
        "GET, HEAD, POST"
    );
}

#[tokio::test]
async fn a_repeat_answers_200_with_what_was_first_created() {
    let site = Site::start().await;
    let (ada, bo) = (site.user("ada", "viewer").await, site.user("bo", "support").await);
    let people = ada.get("/api/v1/people?q=B").await.expect(200);
    assert_eq!(people["items"], json!([{"id": bo.id, "name": "bo", "staff": true}]));
    let opened = ada.api(Method::POST, "/conversations", json!({"with": bo.id})).await.expect(201);
    assert_eq!(
        bo.api(Method::POST, "/conversations", json!({"with": ada.id})).await.expect(200)["id"],
        opened["id"]
    );

    let path = format!("/conversations/{}/messages", opened["id"].as_str().unwrap());
    let client_id = uuid::Uuid::new_v4();
    let send = |body| {
        ada.api(
            Method::POST,
            &path,
            json!({"client_id": client_id, "body": body, "sender": bo.id, "seq": 7}),
        )
    };
    let sent = send("Hello").await.expect(201);
    assert_eq!((&sent["seq"], &sent["sender"]), (&json!(1), &json!(ada.id)));
    assert!(sent["sent_at"].as_str().unwrap().ends_with('Z'));
    assert_eq!(send("Hello").await.expect(200), sent);
    send("Something else").await.expect(409);
    send(" \n").await.expect(422);

    let inbox = bo.get("/api/v1/conversations").await.expect(200);
    assert_eq!(
        (&inbox["items"][0]["unread"], &inbox["items"][0]["last_message"]),
        (&json!(1), &sent)
    );
}

#[tokio::test]
async fn a_token_is_held_to_its_scopes() {
    let site = Site::start().await;
    site.user("ed", "editor").await;
    let mut client = site.visitor();
    client.token = Some(
        site.command(&["token", "create", "ED@example.com", "--scope", "products:read"], "")
            .trim()
            .to_owned(),
    );
    client.get("/api/v1/products").await.expect(200);
    client.api(Method::POST, "/products", json!({"number": "1", "name": "Lamp"})).await.expect(403);
    client.get("/api/v1/conversations").await.expect(403);
    site.database.execute("update tokens set expires_at = now()").await;
    client.get("/api/v1/products").await.expect(401);
}
