//! Synonyms, and the searches that found nothing.

use model::catalogue::Synonyms;
use serde_json::json;
use server::{
    Actor, Db,
    catalogue::{
        missed_searches::{self, Dismissed},
        synonyms,
    },
    testing::{TestDb, rows_visible_to},
};

use crate::{
    catalogue::{add, numbers},
    field_error, refusal,
};

async fn missed(db: &Db) -> Vec<String> {
    let all = missed_searches::list(db, &Actor::System).await.unwrap();
    all.iter().map(|each| format!("{} {}", each.count, each.search)).collect()
}

#[tokio::test]
async fn an_editors_synonyms_are_searched_by_at_once() {
    let db = TestDb::new().await;
    let (editor, sam) = (db.user("Eve", "editor").await, db.user("Sam", "support").await);
    add(&db, json!({"number": "1", "name": "Sofa"})).await;
    assert!(numbers(&db, &Actor::Visitor, "couch").await.is_empty());
    synonyms::set(&db, &editor, "sofa;couch\r\n").await.unwrap();
    assert_eq!(numbers(&db, &Actor::Visitor, "couch").await, ["1"]);

    assert!(
        field_error(synonyms::set(&db, &editor, "a, b\nc").await, "synonyms").contains("Line 2")
    );
    assert_eq!(refusal(synonyms::set(&db, &sam, "").await), 403);
    assert_eq!(refusal(synonyms::get(&db, &Actor::Visitor).await), 401);
    assert_eq!(synonyms::get(&db, &editor).await.unwrap().groups, [["sofa", "couch"]]);
}

#[tokio::test]
async fn a_phrase_with_a_separator_is_refused_and_not_split() {
    let db = TestDb::new().await;
    let set = async |phrase: &str| {
        let given = Synonyms { groups: vec![vec![phrase.to_owned(), "magnum".to_owned()]] };
        synonyms::set_groups(&db, &Actor::System, &given).await
    };
    for phrase in ["big, tall", "big;", "a=b", "big\ttall", "a, b\nc"] {
        assert!(field_error(set(phrase).await, "groups").contains("separator"), "{phrase}");
    }
    assert_eq!(set(" 1,5  l").await.unwrap().groups, [["1,5 l", "magnum"]]);
}

#[tokio::test]
async fn only_a_customers_search_that_finds_nothing_and_names_nobody_is_counted() {
    let db = TestDb::new().await;
    let (editor, ada) = (db.user("Eve", "editor").await, db.user("Ada", "viewer").await);
    add(&db, json!({"number": "1", "name": "Lamp"})).await;
    let unkept =
        ["lamp", " ", "ada@example.com", "call +44 (0)20 7946-0000", "a\0", &"z".repeat(201)];
    for search in ["Flying  Carpet ", "4006381333931", "flying carpet"].iter().chain(&unkept) {
        missed_searches::count(&db, &Actor::Visitor, search).await.unwrap();
    }
    missed_searches::count_known(&db, &ada, "FLYING CARPET").await.unwrap();
    missed_searches::count_known(&db, &editor, "broomstick").await.unwrap();
    assert_eq!(missed(&db).await, ["3 flying carpet", "1 4006381333931"]);

    assert_eq!(refusal(missed_searches::list(&db, &ada).await), 403);
    assert_eq!(refusal(missed_searches::dismiss(&db, &ada, Dismissed::All).await), 403);
    assert_eq!(refusal(missed_searches::dismiss(&db, &editor, Dismissed::One("")).await), 422);
    missed_searches::dismiss(&db, &editor, Dismissed::One("Flying carpet")).await.unwrap();
    assert_eq!(missed(&db).await, ["1 4006381333931"]);
    missed_searches::dismiss(&db, &editor, Dismissed::All).await.unwrap();
    assert!(missed(&db).await.is_empty());
}

#[tokio::test]
async fn a_full_table_drops_the_stale_and_the_rarest_for_a_newcomer() {
    let db = TestDb::new().await;
    db.database
        .execute(
            "insert into missed_searches select 'twice ' || n, 2, current_date from generate_series(1, 9998) n;
             insert into missed_searches
             values ('common', 50, current_date - 89), ('rare', 1, current_date - 1), ('stale', 99, current_date - 90)",
        )
        .await;
    let listed = missed(&db).await;
    assert_eq!((listed.len(), &*listed[0]), (200, "50 common"));

    missed_searches::count_known(&db, &Actor::Visitor, "newcomer").await.unwrap();
    assert_eq!(rows_visible_to(&db, &Actor::System, "missed_searches").await, 9900);
    let left = sqlx::query_scalar("select search from missed_searches where count <> 2 order by 1");
    let left: Vec<String> = left.fetch_all(&mut db.database.inspect().await).await.unwrap();
    assert_eq!(left, ["common", "newcomer"]);
}
