use model::{
    Limit,
    catalogue::{Comment, CommentForm},
};
use serde_json::json;
use server::{Actor, Db, catalogue::comments, testing::TestDb};

use crate::{catalogue::add, field_error, refusal};

fn text(body: &str) -> CommentForm {
    CommentForm { body: body.to_owned(), parent: None }
}

async fn say(
    db: &Db,
    actor: &Actor,
    body: &str,
    parent: Option<&Comment>,
) -> server::Result<Comment> {
    let form = CommentForm { parent: parent.map(|parent| parent.id.to_string()), ..text(body) };
    comments::add(db, actor, &"1".parse().unwrap(), &form).await
}

/// Each comment, with a dot for each level of depth.
async fn outline(db: &Db) -> Vec<String> {
    let (mut lines, mut after) = (Vec::new(), None::<String>);
    loop {
        let page = comments::list(
            db,
            &Actor::Visitor,
            &"1".parse().unwrap(),
            after.as_deref(),
            Limit::of(2),
        )
        .await
        .unwrap();
        lines.extend(
            page.items.iter().map(|comment| ".".repeat(comment.depth as usize) + &comment.body),
        );
        after = page.next;
        if after.is_none() {
            return lines;
        }
    }
}

#[tokio::test]
async fn replies_follow_what_they_answer_and_outlive_it() {
    let db = TestDb::new().await;
    add(&db, json!({"number": "1", "name": "Lamp"})).await;
    let (ann, moderator) = (db.user("Ann", "viewer").await, db.user("Sue", "support").await);
    let first = say(&db, &ann, "first", None).await.unwrap();
    let reply = say(&db, &moderator, "reply", Some(&first)).await.unwrap();
    say(&db, &ann, "second", None).await.unwrap();
    let later = say(&db, &ann, "later", Some(&first)).await.unwrap();
    let deeper = say(&db, &ann, "deeper", Some(&reply)).await.unwrap();
    assert_eq!(outline(&db).await, ["second", "first", ".reply", "..deeper", ".later"]);

    assert_eq!(refusal(comments::delete(&db, &ann, reply.id).await), 403);
    comments::delete(&db, &moderator, first.id).await.unwrap();
    comments::delete(&db, &ann, later.id).await.unwrap();
    assert_eq!(outline(&db).await, ["second", "", ".reply", "..deeper"]);
    for gone in [reply.id, deeper.id] {
        comments::delete(&db, &moderator, gone).await.unwrap();
    }
    assert_eq!(outline(&db).await, ["second"]);
}

#[tokio::test]
async fn only_its_author_edits_a_comment_and_only_for_an_hour() {
    let db = TestDb::new().await;
    add(&db, json!({"number": "1", "name": "Lamp"})).await;
    let (ann, admin) = (db.user("Ann", "viewer").await, db.user("Al", "admin").await);
    let id = say(&db, &ann, "Nice", None).await.unwrap().id;
    assert_eq!(refusal(comments::edit(&db, &admin, id, &text("Superb")).await), 403);
    assert!(comments::edit(&db, &ann, id, &text(&"🪄".repeat(500))).await.unwrap().edited);
    assert!(
        field_error(comments::edit(&db, &ann, id, &text(&"a".repeat(501))).await, "body")
            .contains("500")
    );
    db.database.execute("update comments set created_at = now() - interval '61 minutes'").await;
    assert_eq!(refusal(comments::edit(&db, &ann, id, &text("Late")).await), 403);
}

#[tokio::test]
async fn the_unverified_and_the_banned_cannot_comment() {
    let db = TestDb::new().await;
    add(&db, json!({"number": "1", "name": "Lamp"})).await;
    let (new, banned) = (db.user("New", "viewer").await, db.user("Bad", "viewer").await);
    db.database.execute("update users set email_verified_at = null where name = 'New'; update users set is_banned = true where name = 'Bad'").await;
    let new = db.signed_in(new.user().unwrap()).await;
    for (actor, status) in [(&Actor::Visitor, 401), (&new, 403), (&banned, 401)] {
        assert_eq!(refusal(say(&db, actor, "Hello", None).await), status);
    }
}
