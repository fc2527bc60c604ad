//! Attributes and categories, across the catalogue.

use model::catalogue::{AttributeForm, CategoryForm, FilterForm, Product, Status};
use serde_json::{Value, json};
use server::{
    Actor::{self, System, Visitor},
    Db, Progress,
    catalogue::{
        self, Listing, Shelf, attributes, category_tree, export::Format, import::undo_now,
    },
    testing::TestDb,
};

use crate::{
    field_error,
    import::{exported, import, run, stored},
    refusal,
};

async fn patch(db: &Db, number: &str, changes: Value) -> server::Result<Product> {
    catalogue::update(
        db,
        &System,
        &number.parse().unwrap(),
        serde_json::from_value(changes).unwrap(),
    )
    .await
}

async fn change(db: &Db, name: &str, form: Value) {
    attributes::update(db, &System, name, serde_json::from_value(form).unwrap()).await.unwrap();
}

async fn names(db: &Db) -> Vec<String> {
    let all = attributes::list(db, &System).await.unwrap().into_iter();
    all.map(|each| format!("{}{}", if each.public { "+" } else { "" }, each.name)).collect()
}

async fn found(db: &Db, actor: &Actor, search: &str, query: &[(&str, &str)]) -> Vec<String> {
    let query =
        Vec::from_iter(query.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())));
    let category = query
        .iter()
        .find(|(name, _)| name == "category")
        .map(|(_, path)| path.clone())
        .unwrap_or_default();
    let filter = FilterForm { category, ..Default::default() }.with_attributes(query.into_iter());
    let listing = Listing { search: search.to_owned(), filter, ..Default::default() };
    catalogue::list(db, actor, Shelf::Visible, listing)
        .await
        .unwrap()
        .items
        .into_iter()
        .map(|product| product.number)
        .collect()
}

#[tokio::test]
async fn a_private_attribute_reaches_no_visitor_until_it_is_made_public() {
    let db = TestDb::new().await;
    import(&db, "sku,name,brand,Supplier\n1,Lamp,Lumo,Hidden Works\n2,Rug,,Other\n").await;
    let (number, filter) = ("1".parse().unwrap(), [("attr.supplier", "Hidden Works")]);
    let customer = db.user("Customer", "viewer").await;
    assert_eq!(found(&db, &System, "", &filter).await, ["1"]);
    assert_eq!(found(&db, &Visitor, "lumo", &[]).await, ["1"]);
    for is_public in [false, true, false] {
        change(&db, "Supplier", json!({"public": is_public})).await;
        for actor in [&Visitor, &customer] {
            let exhibit = catalogue::exhibit(&db, actor, &number).await.unwrap();
            let one = catalogue::get(&db, actor, Shelf::Visible, &number).await.unwrap();
            let listed = catalogue::list(&db, actor, Shelf::Visible, Listing::default())
                .await
                .unwrap()
                .items;
            let filtered = found(&db, actor, "", &filter).await;
            let counts = [
                exhibit.attributes.len(),
                exhibit.product.attributes.len(),
                one.attributes.len(),
                listed[0].attributes.len(),
                filtered.len(),
            ];
            assert_eq!(counts, [usize::from(is_public); 5]);
            assert!(is_public || found(&db, actor, "hidden works", &[]).await.is_empty());
        }
    }
}

#[tokio::test]
async fn only_someone_who_may_publish_makes_an_attribute_public() {
    let db = TestDb::new().await;
    db.database
        .execute("insert into roles values ('clerk', '{maintain_products,import_products}')")
        .await;
    let (clerk, file) = (db.user("Clerk", "clerk").await, tempfile::NamedTempFile::new().unwrap());
    std::fs::write(&file, "Handle,Title,Status,Option1 Name,Option1 Value\ncap,Cap,draft,Size,S\n")
        .unwrap();
    let (options, progress) = (Default::default(), Progress::default());
    catalogue::import::from_file(&db, &clerk, file.path(), "file", &options, false, &progress)
        .await
        .unwrap();
    assert_eq!(names(&db).await, ["Size", "Handle"]);
    let publish = AttributeForm { public: Some(true), ..Default::default() };
    assert_eq!(refusal(attributes::update(&db, &clerk, "Size", publish).await), 403);
}

#[tokio::test]
async fn an_attribute_is_public_only_if_the_shop_shows_it_everywhere_and_an_import_never_changes_that()
 {
    let db = TestDb::new().await;
    let file = "Type,SKU,Name,Regular price,Attribute 1 name,Attribute 1 value(s),Attribute 1 visible\n\
                simple,1,A,1,Size,S,1\nsimple,2,B,1,Origin,Here,1\nsimple,3,C,1,Origin,There,0\n";
    import(&db, file).await;
    assert_eq!(names(&db).await, ["+Size", "Origin"]);
    change(&db, "Size", json!({"public": false})).await;
    import(&db, file.replace(",S,1", ",M,1")).await;
    assert_eq!(names(&db).await, ["Size", "Origin"]);
}

#[tokio::test]
async fn a_change_sets_the_attributes_that_it_names() {
    let db = TestDb::new().await;
    import(&db, "sku,name,Colour,Size\n1,Lamp,red,S\n").await;
    let changed = patch(
        &db,
        "1",
        json!({"attributes": {"colour": "blue", "SIZE": null, "Watts": "40"}, "tags": ["a", "b"]}),
    )
    .await
    .unwrap();
    assert_eq!(
        json!([changed.attributes, changed.tags]),
        json!([{"Colour": "blue", "Watts": "40"}, ["a", "b"]])
    );
    assert_eq!(patch(&db, "1", json!(changed)).await.unwrap(), changed);
    assert!(
        field_error(
            patch(&db, "1", json!({"attributes": {"Note": "x".repeat(16_001)}})).await,
            "attributes"
        )
        .starts_with("“Note”")
    );
    let many = Value::from_iter((0..1000).map(|count| (count.to_string(), "x")));
    assert!(
        field_error(patch(&db, "1", json!({"attributes": many})).await, "attributes")
            .contains("1,000")
    );
    assert!(patch(&db, "1", json!({"attributes": null})).await.unwrap().attributes.is_empty());
}

#[tokio::test]
async fn attributes_are_renamed_merged_ordered_and_deleted_and_the_next_import_follows() {
    let db = TestDb::new().await;
    let file = "sku,name,Farbe,Color,Cost\n1,Lamp,rot,,4\n2,Rug,blau,blue,5\n";
    import(&db, file).await;
    change(&db, "Farbe", json!({"name": "Colour", "public": true, "position": 2})).await;
    assert_eq!(names(&db).await, ["Color", "Cost", "+Colour"]);
    assert_eq!(import(&db, file).await.counts(), "0 new, 0 changed, 2 unchanged");

    change(&db, "Color", json!({"name": "colour"})).await;
    assert_eq!(attributes::delete(&db, &System, "Cost").await.unwrap(), 2);
    assert_eq!(names(&db).await, ["Colour"]);
    assert_eq!(
        stored(&db, "attributes").await,
        json!([[{"Colour": "rot"}], [{"Colour": "blau, blue"}]])
    );
    import(&db, "sku,Color\n1,green\n").await;
    assert_eq!(stored(&db, "attributes").await[0], json!([{"Colour": "green"}]));

    let number = "2".parse().unwrap();
    let history =
        catalogue::history(&db, &System, &number, None, Default::default()).await.unwrap();
    assert_eq!(
        json!(history.items[0].differences),
        json!([{"field": "attr.Cost", "before": "5", "after": ""}])
    );
    let reverted = catalogue::revert(&db, &System, &number, 1).await.unwrap();
    assert_eq!(json!(reverted.attributes), json!({"Colour": "blau", "Cost": "5"}));
    assert_eq!(refusal(attributes::delete(&db, &System, "Farbe").await), 404);

    attributes::delete(&db, &System, "Cost").await.unwrap();
    change(&db, "Colour", json!({"name": "Cost", "public": true})).await;
    catalogue::revert(&db, &System, &number, 1).await.unwrap();
    let seen = catalogue::get(&db, &Visitor, Shelf::Visible, &number).await.unwrap();
    assert!(seen.attributes.len() == 1 && seen.attributes["Cost"] != "5", "{seen:?}");
}

#[tokio::test]
async fn an_undo_takes_back_the_new_fields_too() {
    let db = TestDb::new().await;
    import(&db, "sku,name,price,brand,Colour\n1,Lamp,9,Lumo,red\n").await;
    let fields = "sale_price brand barcode tags attributes";
    let before = stored(&db, fields).await;
    let (_, id) = run(
        &db,
        "sku,price,sale price,brand,ean,tags,Colour,Size\n1,9,7,Other,123,new,blue,S\n",
        Default::default(),
    )
    .await;
    assert_eq!(
        stored(&db, fields).await,
        json!([["7.00", "Other", "123", ["new"], {"Colour": "blue", "Size": "S"}]])
    );
    undo_now(&db, &System, id.unwrap(), &Progress::default()).await.unwrap();
    assert_eq!((stored(&db, fields).await, names(&db).await), (before, vec!["Colour".to_owned()]));
}

#[tokio::test]
async fn an_export_keeps_its_first_columns_and_imports_again_unchanged() {
    let db = TestDb::new().await;
    import(&db, "sku,name\n1,Lamp\n2,Rug\n").await;
    let attributes = json!({"Price": "=1+1", "a, \"b\"; c": "007\nx &amp; y", "Status": "'90s", "Größe": "1.10"});
    let fields = json!({"price": "9", "sale_price": "12", "brand": "A &amp; B", "barcode": "0036000291452", "tags": ["-x", "y z"], "attributes": attributes, "category": "a>b"});
    patch(&db, "1", fields).await.unwrap();
    let csv = String::from_utf8(exported(&db, Format::Csv).await).unwrap();
    assert!(csv.starts_with("\u{feff}number,name,details,price,currency,stock,status,category,variant_of,sale_price,brand,barcode,tags,\"attr."));
    let fields = "number sale_price brand barcode tags attributes category";
    for format in [Format::Csv, Format::Xlsx, Format::Json] {
        let (file, empty) = (exported(&db, format).await, TestDb::new().await);
        let report = import(&db, &file).await;
        assert_eq!(report.counts(), "0 new, 0 changed, 2 unchanged", "{report:?}");
        assert!(format != Format::Xlsx || report.columns[9].heading == "details_2");
        import(&empty, &file).await;
        assert_eq!(stored(&empty, fields).await, stored(&db, fields).await);
    }
}

#[tokio::test]
async fn a_category_takes_in_those_below_it() {
    let db = TestDb::new().await;
    import(&db, "sku,name,category\n1,Red lamp,Light\n2,Red desk lamp,Light > Desk\n3,Red bulb,Lighting\n4,Rug,Home > Floor\n").await;
    let paths = async || catalogue::categories(&db, &Visitor, Shelf::Published).await.unwrap();
    let update = async |path, form| category_tree::update(&db, &System, path, form).await;
    let named = |name: &str| CategoryForm { name: Some(name.to_owned()), ..Default::default() };
    assert_eq!(paths().await, ["Home", "Home > Floor", "Light", "Light > Desk", "Lighting"]);
    for search in ["", "red"] {
        assert_eq!(found(&db, &Visitor, search, &[("category", "Light")]).await, ["1", "2"]);
    }

    update("Light", CategoryForm { position: Some(0), ..named("Lighting") }).await.unwrap();
    assert_eq!(paths().await, ["Lighting", "Lighting > Desk", "Home", "Home > Floor"]);
    assert_eq!(found(&db, &Visitor, "red", &[("category", "Lighting")]).await, ["1", "2", "3"]);
    assert!(field_error(update("Lighting", named(&"x".repeat(199))).await, "name").contains("200"));

    update("Home", CategoryForm { status: Some(Status::Draft), ..Default::default() })
        .await
        .unwrap();
    category_tree::delete(&db, &System, "Lighting > Desk").await.unwrap();
    assert_eq!(paths().await, ["Lighting"]);
    let counts = category_tree::list(&db, &System)
        .await
        .unwrap()
        .into_iter()
        .map(|branch| (branch.products, branch.drafts));
    assert_eq!(Vec::from_iter(counts), [(3, 0), (1, 1), (1, 1)]);
    let reverted = catalogue::revert(&db, &System, &"2".parse().unwrap(), 1).await.unwrap();
    assert_eq!(reverted.category.unwrap(), "Light > Desk");
}

#[tokio::test]
async fn a_shop_s_file_does_not_publish_what_came_back_from_the_bin_and_an_emptied_catalogue_starts_afresh()
 {
    let db = TestDb::new().await;
    let shop = "Handle,Title,Option1 Name,Option1 Value,Option2 Name,Option2 Value\ncap,Cap,Supplier,Us,Size,S\n";
    let (_, id) = run(&db, "sku,name,Supplier\n1,Lamp,Hidden Works\n", Default::default()).await;
    undo_now(&db, &System, id.unwrap(), &Progress::default()).await.unwrap();
    let binned = catalogue::bin::list(&db, &System, None, Default::default()).await.unwrap();
    catalogue::bin::restore(&db, &System, binned.items[0].id).await.unwrap();
    import(&db, shop).await;
    assert_eq!(names(&db).await, ["Supplier", "+Size", "Handle"]);

    catalogue::delete(&db, &System, &"cap".parse().unwrap()).await.unwrap();
    assert_eq!(names(&db).await, ["Supplier", "+Size", "Handle"]);
    catalogue::bin::empty(&db, &System).await.unwrap();
    import(&db, "sku,size\n1,XL\n").await;
    assert_eq!(names(&db).await, ["Supplier", "Size"]);
    change(&db, "Size", json!({"public": true})).await;
    assert_eq!(
        import(&db, "sku,size\n1,L\n").await.notes,
        ["Attributes that are public already: “Size”."]
    );
}
