//! Agreed prices and limits in spreadsheets, and what becomes of discounts.

use futures::TryStreamExt;
use model::{
    Limit, OrganisationId,
    catalogue::CategoryForm,
    import::{ImportOptions, Report},
    organisations::DiscountForm,
};
use serde_json::json;
use server::{
    Actor::{self, System},
    Db,
    catalogue::{
        self, Shelf, category_tree,
        export::Format,
        import::{PriceOptions, import_prices},
        pricing::{agreed, discounts},
    },
    organisations,
    testing::TestDb,
};

use crate::{
    catalogue::{add, numbers},
    import::{exported, import, run, stored},
    organisations::{found, member},
    refusal,
};

async fn shop() -> (TestDb, OrganisationId) {
    let db = TestDb::new().await;
    for number in ["001", "2", "3"] {
        add(
            &db,
            json!({"number": number, "name": "=Lamp", "price": "100", "category": "Lamps > Desk"}),
        )
        .await;
    }
    let acme = found(&db, "Acme").await;
    (db, acme)
}

async fn read(db: &Db, organisation: OrganisationId, file: &str, options: PriceOptions) -> Report {
    let copy = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&copy, file).unwrap();
    import_prices(db, &System, organisation, copy.path(), &ImportOptions::default(), options)
        .await
        .unwrap()
}

async fn agreed(db: &Db, organisation: OrganisationId) -> String {
    let prices =
        agreed::list(db, &System, organisation, None, Limit::default()).await.unwrap().items;
    Vec::from_iter(prices.iter().map(|each| format!("{}={}", each.number, each.price))).join(" ")
}

async fn price_for(db: &Db, actor: &Actor) -> String {
    catalogue::get(db, actor, Shelf::Visible, &"2".parse().unwrap())
        .await
        .unwrap()
        .price
        .unwrap()
        .to_string()
}

#[tokio::test]
async fn a_price_file_is_read_as_people_save_it() {
    let (db, acme) = shop().await;
    let replacing = PriceOptions { replaces: true, is_dry_run: false };
    for file in [
        "SKU,Price\n001,80\n2,1234.50\n",
        "\u{feff}Artikelnummer;Bezeichnung;Listenpreis;Ihr Preis\r\n001;Lampe;100,00;80,00\r\n2;Lampe;100,00;1.234,50\r\n",
        "Prices for Acme\n\nItem no\tStock\tList price\tAgreed price (USD)\tCustomer\n001\tlots\t100\t$80\tACME\n2\t\t100\t$1,234.50\tAcme\n",
        "SKU,Special price,Customer no\n001,80,10023\n2,1234.5,10023\n3,,10023\n",
    ] {
        read(&db, acme, "SKU,Price\n001,1\n", replacing).await;
        let report = read(&db, acme, file, PriceOptions::default()).await;
        assert_eq!((&report.problems[..], report.new, report.changed), (&[][..], 1, 1), "{file}");
        assert_eq!(agreed(&db, acme).await, "001=80.00 2=1234.50", "{file}");
    }
    assert_eq!(
        read(&db, acme, "SKU,Price\n3,5\n", PriceOptions { is_dry_run: true, ..replacing })
            .await
            .new,
        1
    );
    assert_eq!(agreed(&db, acme).await, "001=80.00 2=1234.50");
    assert_eq!(
        stored(&db, "price version").await,
        json!([["100.00", 1], ["100.00", 1], ["100.00", 1]])
    );
}

#[tokio::test]
async fn a_price_file_that_could_be_misread_is_refused_whole() {
    let (db, acme) = shop().await;
    found(&db, "Rival").await;
    read(&db, acme, "SKU,Price\n3,5\n", PriceOptions::default()).await;
    for (file, cause) in [
        ("SKU,Price\n2,80\n9,70\n", "There is no product 9."),
        ("SKU,Price\n2,80\n2,70\n", "in row 2 too"),
        ("SKU,Price\n2,80\n3,call us\n", "call us"),
        ("SKU,Price (EUR)\n2,80\n", "EUR"),
        ("SKU,List price,Net price\n2,100,80\n", "could each hold"),
        ("SKU,List price,Acme\n2,100,80\n", "is no agreed price"),
        ("Code,Trade price,Discount %,Net price\n2,100,30,70\n", "would not be taken off"),
        ("SKU,Price,Discount %\n2,100,20\n", "would not be taken off"),
        ("SKU,Price,Customer\n2,80,Rival\n", "another customer"),
        ("SKU,Price,Customer no\n2,80,10023\n3,70,10024\n", "another customer"),
        ("SKU,Name\n2,Lamp\n", "No column holds the price"),
        ("SKU,Price\n", "no products"),
    ] {
        let report =
            read(&db, acme, file, PriceOptions { replaces: true, is_dry_run: false }).await;
        assert!(
            report.problems.iter().any(|problem| problem.to_string().contains(cause)),
            "{file}: {:?}",
            report.problems
        );
        assert_eq!(agreed(&db, acme).await, "3=5.00");
    }
}

#[tokio::test]
async fn a_member_downloads_their_prices_and_exports_keep_the_list_s() {
    let (db, acme) = shop().await;
    let (rival, mia) = (found(&db, "Rival").await, member(&db, acme, "Mia", "member").await);
    add(&db, json!({"number": "4", "name": "Theirs", "organisations": [rival]})).await;
    read(&db, acme, "SKU,Price\n2,80\n", PriceOptions::default()).await;
    discounts::set(&db, &System, acme, "Lamps", &DiscountForm { percent: "12,5".to_owned() })
        .await
        .unwrap();
    let list =
        organisations::price_list(&db, &mia, acme).await.unwrap().try_concat().await.unwrap();
    let list = String::from_utf8(list).unwrap();
    let prices = Vec::from_iter(list.lines().skip(1).map(|line| line.rsplit(',').nth(1).unwrap()));
    assert!(prices == ["87.50", "80.00", "87.50"] && !list.contains("\"=Lamp"), "{list}");
    assert_eq!(refusal(organisations::price_list(&db, &mia, rival).await.map(drop)), 404);
    assert!(!String::from_utf8(exported(&db, Format::Csv).await).unwrap().contains("80.00"));

    // An editor who is a member must not save their own price over the list's.
    let editor = db.user("Ed", "editor").await;
    crate::organisations::put(&db, &System, acme, &editor, "member").await.unwrap();
    assert_eq!(price_for(&db, &crate::organisations::afresh(&db, &editor).await).await, "100.00");
}

#[tokio::test]
async fn a_discount_follows_its_category_and_is_never_lost_or_widened_by_the_way() {
    let (db, acme) = shop().await;
    let mia = member(&db, acme, "Mia", "member").await;
    add(&db, json!({"number": "9", "name": "Rug", "category": "Rugs"})).await;
    let tenth = DiscountForm { percent: "10".to_owned() };
    assert_eq!(refusal(discounts::set(&db, &System, acme, "Lampz", &tenth).await), 422);
    discounts::set(&db, &System, acme, "Lamps > Desk", &tenth).await.unwrap();
    let named =
        |name: &str| CategoryForm { name: Some(name.to_owned()), ..CategoryForm::default() };
    category_tree::update(&db, &System, "Lamps", named("Lighting")).await.unwrap();
    assert_eq!(price_for(&db, &mia).await, "90.00");
    assert_eq!(
        refusal(category_tree::update(&db, &System, "Lighting > Desk", named("Rugs")).await),
        409
    );
    assert_eq!(refusal(category_tree::delete(&db, &System, "Lighting").await), 409);
}

#[tokio::test]
async fn an_export_carries_the_limits_and_no_import_drops_them() {
    let (db, acme) = shop().await;
    assert!(
        !String::from_utf8(exported(&db, Format::Csv).await).unwrap().contains("organisations")
    );
    let odd = found(&db, "Smith; Sons").await;
    add(&db, json!({"number": "4", "name": "Ours", "organisations": [acme, odd]})).await;
    for format in [Format::Csv, Format::Xlsx, Format::Json] {
        let file = exported(&db, format).await;
        assert_eq!(import(&db, &file).await.counts(), "0 new, 0 changed, 4 unchanged");
        let elsewhere = TestDb::new().await;
        let (report, _) = run(&elsewhere, &file, ImportOptions::default()).await;
        assert!(report.problems[0].cause.contains("There is no organisation"), "{report:?}");
    }
    import(&db, "SKU,Price\n4,7\n").await;
    let (_, id) = run(
        &db,
        "number,details,currency,variant_of,organisations\n2,,USD,,acme\n4,,USD,,\n",
        ImportOptions::default(),
    )
    .await;
    assert_eq!(numbers(&db, &Actor::Visitor, "").await, ["001", "3"]);
    catalogue::import::undo_now(&db, &System, id.unwrap(), &Default::default()).await.unwrap();
    assert_eq!(numbers(&db, &Actor::Visitor, "").await, ["001", "2", "3"]);
}

#[tokio::test]
async fn no_spreadsheet_makes_a_limited_product_public_by_the_way() {
    let (db, _) = shop().await;
    let file = "SKU,Name,Parent,Organizations\n4,Ours,,Acme\n5,Large,4,\n6,Renumbered,,Acme\n";
    assert!(import(&db, file).await.notes.iter().any(|note| note.contains("limited to")));
    crate::catalogue::change(&db, "5", json!({"variant_of": null})).await.unwrap();
    crate::catalogue::change(&db, "6", json!({"number": "60"})).await.unwrap();
    catalogue::delete(&db, &System, &"4".parse().unwrap()).await.unwrap();
    assert_eq!(import(&db, "SKU,Name\n4,Ours\n6,Renumbered\n").await.new, 2);
    assert_eq!(numbers(&db, &Actor::Visitor, "").await, ["001", "2", "3"]);

    // Where there are no organisations, the column is an attribute like any other.
    let elsewhere = TestDb::new().await;
    import(&elsewhere, file).await;
    assert_eq!(stored(&elsewhere, "attributes").await[0], json!([{"Organizations": "Acme"}]));
}
