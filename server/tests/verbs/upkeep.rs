//! The bin, history, bulk changes and pictures.

use model::{Limit, catalogue::ProductEvent};
use serde_json::json;
use server::{
    Actor::{System, Visitor},
    catalogue::{self, Shelf, bin, pictures},
    testing::TestDb,
};

use crate::{
    catalogue::{add, change, form, numbers},
    field_error, id,
    import::stored,
    refusal,
};

#[tokio::test]
async fn a_deleted_product_comes_back_with_the_variants_that_went_with_it() {
    let db = TestDb::new().await;
    let cap = add(&db, json!({"number": "c", "name": "Cap"})).await;
    let blue = add(&db, json!({"number": "c1", "name": "Blue", "variant_of": "c"})).await;
    add(&db, json!({"number": "c2", "name": "Red", "variant_of": "c"})).await;
    for number in ["c1", "c"] {
        catalogue::delete(&db, &System, &number.parse().unwrap()).await.unwrap();
    }
    assert!(numbers(&db, &System, "").await.is_empty());
    assert_eq!(refusal(bin::restore(&db, &System, blue.id).await), 409);

    add(&db, json!({"number": "C", "name": "Usurper"})).await;
    for binned in [cap.id, blue.id] {
        assert_eq!(refusal(bin::restore(&db, &System, binned).await), 409);
    }
    change(&db, "C", json!({"number": "u"})).await.unwrap();
    bin::restore(&db, &System, cap.id).await.unwrap();
    assert_eq!(
        stored(&db, "number variant_of").await,
        json!([["c", null], ["c2", "c"], ["u", null]])
    );

    assert_eq!(refusal(bin::purge(&db, &System, cap.id).await), 404);
    bin::purge(&db, &System, blue.id).await.unwrap();
    assert!(bin::list(&db, &System, None, Limit::default()).await.unwrap().items.is_empty());
}

#[tokio::test]
async fn variants_are_one_level_deep() {
    let db = TestDb::new().await;
    for (number, parent) in [("a", ""), ("b", "a"), ("c", "")] {
        add(&db, json!({"number": number, "name": "Cap", "variant_of": parent})).await;
    }
    for (number, parent, cause) in [
        ("c", "b", "itself a variant"),
        ("a", "c", "has variants"),
        ("c", "c", "of itself"),
        ("c", "z", "no product"),
    ] {
        assert!(
            field_error(change(&db, number, json!({"variant_of": parent})).await, "variant_of")
                .contains(cause)
        );
    }
}

#[tokio::test]
async fn history_says_who_changed_what_and_can_be_gone_back_to() {
    let db = TestDb::new().await;
    let (editor, customer) = (db.user("Ed", "editor").await, db.user("Cy", "viewer").await);
    add(&db, json!({"number": "1", "name": "Lamp", "price": "5"})).await;
    assert!(
        field_error(change(&db, "1", json!({"contact": id(&customer)})).await, "contact")
            .contains("staff")
    );
    let [one, two] = ["1", "2"].map(|number| number.parse().unwrap());
    catalogue::update(
        &db,
        &editor,
        &one,
        form(json!({"number": "2", "price": "6", "contact": id(&editor)})),
    )
    .await
    .unwrap();
    assert_eq!(
        catalogue::current_number(&db, &Visitor, Shelf::Visible, &one).await.unwrap().as_str(),
        "2"
    );

    let entry =
        catalogue::history(&db, &editor, &two, None, Limit::of(1)).await.unwrap().items.remove(0);
    let differences: Vec<_> = entry
        .differences
        .iter()
        .map(|change| [&*change.field, &change.before, &change.after])
        .collect();
    assert_eq!(
        differences,
        [["number", "1", "2"], ["price", "5.00", "6.00"], ["contact", "", "Ed"]]
    );
    assert_eq!((entry.author.as_deref(), entry.event), (Some("Ed"), ProductEvent::Changed));

    catalogue::revert(&db, &editor, &two, 1).await.unwrap();
    assert_eq!(stored(&db, "number price contact version").await, json!([["1", "5.00", null, 3]]));
}

#[tokio::test]
async fn a_bulk_change_is_to_all_or_none() {
    let db = TestDb::new().await;
    for number in ["1", "2"] {
        add(&db, json!({"number": number, "name": "Lamp"})).await;
    }
    let withdraw = |numbers| {
        catalogue::change_many(
            &db,
            &System,
            serde_json::from_value(json!({"action": "withdraw", "numbers": numbers})).unwrap(),
        )
    };
    assert!(field_error(withdraw(["1", "3"]).await, "numbers").contains('3'));
    assert_eq!(numbers(&db, &Visitor, "").await, ["1", "2"]);
    assert_eq!(withdraw(["1", "2"]).await.unwrap(), 2);
    assert!(numbers(&db, &Visitor, "").await.is_empty());
}

#[tokio::test]
async fn visitors_learn_nothing_of_a_draft_not_even_that_it_changed() {
    let db = TestDb::new().await;
    add(&db, json!({"number": "1", "name": "Secret", "status": "draft"})).await;
    let mut png = std::io::Cursor::new(Vec::new());
    image::RgbImage::new(400, 10).write_to(&mut png, image::ImageFormat::Png).unwrap();
    let picture = pictures::add(&db, &System, &"1".parse().unwrap(), png.into_inner(), "A line")
        .await
        .unwrap();
    assert_eq!(picture.widths, [320, 400]);
    change(&db, "1", json!({"number": "2"})).await.unwrap();
    let traces = async || {
        [
            pictures::file(&db, &Visitor, picture.id, 320, true).await.is_ok(),
            catalogue::current_number(&db, &Visitor, Shelf::Visible, &"1".parse().unwrap())
                .await
                .is_ok(),
            !catalogue::sitemap::page(&db, &Visitor, "").await.unwrap().is_empty(),
            catalogue::comments::list(&db, &Visitor, &"2".parse().unwrap(), None, Limit::default())
                .await
                .is_ok(),
        ]
    };
    assert_eq!(
        (traces().await, catalogue::revision(&db, &Visitor, Shelf::Visible).unwrap()),
        ([false; 4], 0)
    );
    change(&db, "2", json!({"status": "published"})).await.unwrap();
    assert_eq!(
        (traces().await, catalogue::revision(&db, &Visitor, Shelf::Visible).unwrap()),
        ([true; 4], 1)
    );
    catalogue::delete(&db, &System, &"2".parse().unwrap()).await.unwrap();
    assert_eq!(traces().await, [false; 4]);
}
