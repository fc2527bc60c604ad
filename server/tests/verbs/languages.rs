//! A shop in several languages: its products, its other texts, its search and its files.

use locale::{Language, Locale, Table, t};
use model::{
    catalogue::{CategoryForm, FilterForm, ProductForm},
    import::ImportOptions,
    languages::{LanguagesForm, TranslatableForm},
    site::PageForm,
};
use serde_json::{Value, json};
use server::{
    Actor::{System, Visitor},
    Db,
    catalogue::{self, Listing, category_tree, export::Format, sections},
    db::Config,
    languages::{self, wording},
    site::pages,
    testing::TestDb,
    translating,
};

use crate::{
    field_error,
    import::{exported, import, run, stored},
    refusal,
};

const FILE: &str = "number,name,details,category,name:de,details:de\n\
    1,Chair,Of oak.,Furniture,Stuhl,Aus **Eiche**.\n2,Oil can,Holds a litre.,Tools,Ölkanne,\n3,Pliers,,Tools,Zange,\n4,Rake,,Tools,,\n";

fn language(code: &str) -> Language {
    code.parse().unwrap()
}

async fn speaking<T>(code: &str, work: impl Future<Output = T>) -> T {
    Locale::of(language(code)).speak(Box::pin(work)).await
}

async fn site_in(code: &str) -> TestDb {
    TestDb::with(Config { language: Some(language(code)), ..Config::default() }).await
}

async fn offer(db: &Db, code: &str) {
    languages::set(db, &System, &LanguagesForm { first: "en".into(), further: vec![code.into()] })
        .await
        .unwrap();
}

/// Read two at a time, so that the cursors are tried too.
async fn names(db: &Db, search: &str, sort: &str) -> Vec<String> {
    let (mut names, mut after) = (Vec::new(), None);
    loop {
        let filter = FilterForm { sort: sort.to_owned(), ..FilterForm::default() };
        let listing =
            Listing { search: search.to_owned(), filter, after, limit: model::Limit::of(2) };
        let found = catalogue::results(db, &Visitor, listing).await.unwrap();
        assert!(!found.loosened.approximate, "{search}");
        names.extend(found.page.items.iter().map(|card| card.name.clone()));
        after = found.page.next.clone();
        if after.is_none() {
            return names;
        }
    }
}

async fn change(db: &Db, number: &str, form: Value) -> server::Result<model::catalogue::Product> {
    catalogue::update(
        db,
        &System,
        &number.parse().unwrap(),
        serde_json::from_value::<ProductForm>(form).unwrap(),
    )
    .await
}

async fn translate(
    db: &Db,
    actor: &server::Actor,
    place: &str,
    translation: &str,
) -> server::Result<()> {
    let form = TranslatableForm { place: place.to_owned(), translation: translation.to_owned() };
    translating::translate(db, actor, language("de"), &form).await.map(drop)
}

#[tokio::test]
async fn customers_get_a_translation_or_else_the_products_own_text() {
    let db = TestDb::new().await;
    import(&db, FILE).await;
    assert_eq!(names(&db, "", "").await, ["Chair", "Oil can", "Pliers", "Rake"]);
    assert_eq!(speaking("de", names(&db, "", "")).await, ["Stuhl", "Ölkanne", "Zange", "Rake"]);
    assert_eq!(speaking("fr", names(&db, "", "")).await, ["Chair", "Oil can", "Pliers", "Rake"]);
    for (number, html) in
        [("1", "<p>Aus <strong>Eiche</strong>.</p>"), ("2", "<p>Holds a litre.</p>")]
    {
        let shown = speaking("de", catalogue::exhibit(&db, &Visitor, &number.parse().unwrap()))
            .await
            .unwrap();
        assert_eq!(shown.details_html.trim(), html);
    }
    import(&db, "number,name,variant_of\n1-R,Chair - red,1\n1-B,Blue,1\n").await;
    for (number, name) in [("1-R", "Stuhl - red"), ("1-B", "Stuhl – Blue")] {
        assert_eq!(
            speaking("de", catalogue::card(&db, &Visitor, number)).await.unwrap().unwrap().name,
            name
        );
    }
}

#[tokio::test]
async fn names_are_in_the_order_of_the_language() {
    let db = TestDb::new().await;
    import(&db, FILE).await;
    offer(&db, "de").await;
    assert_eq!(speaking("de", names(&db, "", "name")).await, ["Ölkanne", "Rake", "Stuhl", "Zange"]);
    assert_eq!(speaking("de", names(&db, "tools", "-name")).await, ["Zange", "Rake", "Ölkanne"]);

    let db = site_in("pl").await;
    import(&db, "number,name,category\n1,Łata,Łaty\n2,Lupa,Lupy\n3,Młot,Młoty\n").await;
    assert_eq!(speaking("pl", names(&db, "", "name")).await, ["Lupa", "Łata", "Młot"]);
    let categories = speaking("pl", sections::all(&db, &Visitor)).await.unwrap();
    assert_eq!(
        Vec::from_iter(categories.iter().map(|each| &*each.title)),
        ["Lupy", "Łaty", "Młoty"]
    );
    assert_eq!(names(&db, "", "name").await, ["Łata", "Lupa", "Młot"]);
}

#[tokio::test]
async fn a_search_knows_the_forms_and_the_small_words_of_the_language() {
    let db = TestDb::new().await;
    import(&db, FILE).await;
    for search in ["Stühle", "ich suche einen Stuhl aus Eiche", "chairs"] {
        assert_eq!(speaking("de", names(&db, search, "")).await, ["Stuhl"], "{search}");
    }
    for (code, name, search) in [
        ("de", "Gartenstuhl", "Stühle"),
        ("fr", "Bocal en verre", "bocaux"),
        ("es", "Luz de mesa", "luces"),
        ("pl", "Kubek", "kubki"),
        ("ar", "مصباح مكتب", "المصباح"),
    ] {
        let db = site_in(code).await;
        import(&db, format!("number,name\n1,{name}\n2,Stuhl\n")).await;
        assert!(names(&db, search, "").await.contains(&name.to_owned()), "{search}");
    }
}

#[tokio::test]
async fn a_translation_is_a_change_like_any_other() {
    let db = TestDb::new().await;
    import(&db, FILE).await;
    let changed = change(
        &db,
        "1",
        json!({"translations": {"de": {"name": "Sessel"}, "fr": {"name": "Chaise"}}}),
    )
    .await
    .unwrap();
    assert_eq!(
        json!(changed.translations),
        json!({"de": {"name": "Sessel", "details": "Aus **Eiche**."}, "fr": {"name": "Chaise"}})
    );
    let number = "1".parse().unwrap();
    let history =
        catalogue::history(&db, &System, &number, None, model::Limit::default()).await.unwrap();
    assert_eq!(
        json!(history.items[0].differences),
        json!([{"field": "name:de", "before": "Stuhl", "after": "Sessel"}, {"field": "name:fr", "before": "", "after": "Chaise"}])
    );
    assert_eq!(
        change(&db, "1", json!({"translations": {"de": null, "fr": {"name": null}}}))
            .await
            .unwrap()
            .translations
            .len(),
        0
    );
    assert_eq!(
        catalogue::revert(&db, &System, &number, 1).await.unwrap().translations["de"].name,
        "Stuhl"
    );
    assert!(
        field_error(change(&db, "1", json!({"translations": {"xx": {}}})).await, "translations")
            .contains("one of: en, de")
    );
    let long = json!({"translations": {"de": {"name": "x".repeat(301)}}});
    assert!(
        field_error(change(&db, "1", long).await, "translations")
            .starts_with("name:de: This is 301")
    );

    let (_, id) = run(&db, "sku,Name: DE\n1,Hocker\n4,Rechen\n", ImportOptions::default()).await;
    assert_eq!(speaking("de", names(&db, "", "")).await, ["Hocker", "Ölkanne", "Zange", "Rechen"]);
    catalogue::import::request_undo(&db, &System, id.unwrap()).await.unwrap();
    server::testing::work_on_imports(&db).await;
    assert_eq!(speaking("de", names(&db, "", "")).await, ["Stuhl", "Ölkanne", "Zange", "Rake"]);
}

#[tokio::test]
async fn each_export_carries_the_translations() {
    let db = TestDb::new().await;
    import(&db, FILE).await;
    offer(&db, "fr").await;
    let csv = String::from_utf8(exported(&db, Format::Csv).await).unwrap();
    assert!(
        csv.lines().next().unwrap().ends_with(r#""name:de","details:de","name:fr","details:fr""#),
        "{csv}"
    );
    for format in [Format::Csv, Format::Xlsx, Format::Json] {
        let (file, other) = (exported(&db, format).await, TestDb::new().await);
        assert_eq!(import(&db, &file).await.unchanged, 4, "{format:?}");
        import(&other, &file).await;
        assert_eq!(
            stored(&other, "name translations attributes").await,
            stored(&db, "name translations attributes").await
        );
    }
}

#[tokio::test]
async fn a_column_that_is_not_clearly_a_translation_is_told_of() {
    let db = TestDb::new().await;
    let report = import(&db, "sku,name,name:sv\n1,Chair,Stol\n").await;
    assert!(
        report.notes.iter().any(|note| note.contains("“name:sv” is no translation")),
        "{report:?}"
    );
    assert_eq!(stored(&db, "name translations").await, json!([["Chair", null]]));
    let (report, _) =
        run(&db, "sku,name:de,title:de-AT\n1,Stuhl,Sessel\n", ImportOptions::default()).await;
    assert!(report.problems[0].to_string().contains("same translation"), "{report:?}");
    let (report, _) = run(&db, "sku,name:de\n1,#N/A\n", ImportOptions::default()).await;
    assert!(report.problems[0].to_string().contains("name:de"), "{report:?}");
}

#[tokio::test]
async fn magentos_store_views_are_translations_wherever_they_stand() {
    let db = TestDb::new().await;
    let file = "sku,store_view_code,name,description,price\nB,french,Bac,,9\nA,,Can,<p>Tin</p>,19\nB,,Tray,,3\n\
                A,de_de,Kanne,<p>Aus <b>Blech</b></p>,21\nA,de_at,Häfen,,\nA,outlet,Cheap can,,5\n";
    let report = import(&db, file).await;
    assert_eq!(
        stored(&db, "name price translations").await,
        json!([["Can", "19.00", {"de": {"name": "Kanne", "details": "Aus **Blech**"}}], ["Tray", "3.00", {"fr": {"name": "Bac"}}]])
    );
    assert!(report.notes.iter().any(|note| note.contains("was skipped: 2 rows")), "{report:?}");
}

#[tokio::test]
async fn of_akeneos_locales_the_sites_is_the_products_own() {
    let file = "sku;enabled;family;groups;name-de_DE;name-en_US;name-en_GB;description-de_DE-print;description-de_DE-ecommerce;description-en_US-ecommerce\n\
                tee;1;clothing;;Hemd;Tee;T-shirt;Druck;Weich;Soft\n";
    for (code, expected) in [
        ("en", json!([["Tee", "Soft", {"de": {"name": "Hemd", "details": "Weich"}}]])),
        ("de", json!([["Hemd", "Weich", {"en": {"name": "Tee", "details": "Soft"}}]])),
    ] {
        let db = site_in(code).await;
        import(&db, file).await;
        assert_eq!(stored(&db, "name details translations").await, expected);
    }
}

#[tokio::test]
async fn editors_see_what_is_untranslated_or_has_changed_since() {
    let db = TestDb::new().await;
    let (editor, viewer) = (db.user("ed", "editor").await, db.user("vi", "viewer").await);
    import(&db, FILE).await;
    let (products, count) = translating::untranslated_products(
        &db,
        &editor,
        language("de"),
        "",
        model::Limit::default(),
    )
    .await
    .unwrap();
    assert_eq!(
        (Vec::from_iter(products.items.iter().map(|each| (&*each.number, each.has_name))), count),
        (vec![("2", true), ("4", false)], 2)
    );

    let terms = |slug: &str, body: &str| PageForm {
        title: "Terms".into(),
        slug: slug.into(),
        body: body.into(),
    };
    pages::create(&db, &System, &terms("terms", "No returns.")).await.unwrap();
    let described =
        CategoryForm { description: Some("For work.".into()), ..CategoryForm::default() };
    category_tree::update(&db, &System, "Tools", described).await.unwrap();
    let remaining = async |actor| {
        let all = translating::texts(&db, actor, language("de")).await.unwrap();
        Vec::from_iter(all.into_iter().filter(|text| text.needs_work()).map(|text| text.place))
    };
    assert_eq!(remaining(&editor).await, ["label:Furniture", "label:Tools", "category:Tools"]);
    assert_eq!(refusal(translate(&db, &viewer, "label:Tools", "x").await), 403);
    assert_eq!(refusal(translate(&db, &editor, "page:terms", "x").await), 422);
    for (place, text) in [
        ("label:Tools", "Werkzeug"),
        ("category:Tools", "Zum Arbeiten."),
        ("label:Terms", "AGB"),
        ("page:terms", "Keine Rückgabe."),
    ] {
        translate(&db, &System, place, text).await.unwrap();
    }
    assert_eq!(remaining(&System).await, ["label:Furniture"]);

    pages::update(&db, &System, "terms", &terms("conditions", "No returns at all.")).await.unwrap();
    category_tree::update(
        &db,
        &System,
        "Tools",
        CategoryForm { name: Some("Shed > Tools".into()), ..CategoryForm::default() },
    )
    .await
    .unwrap();
    assert_eq!(remaining(&System).await, ["page:conditions", "label:Furniture", "label:Shed"]);
    let page = speaking("de", pages::get(&db, &Visitor, "conditions")).await.unwrap();
    assert_eq!((&*page.title, &*page.summary), ("AGB", "Keine Rückgabe."));
    let (section, description) =
        speaking("de", sections::find(&db, &Visitor, "Shed > Tools")).await.unwrap().unwrap();
    assert_eq!((&*section.title, &*description), ("Werkzeug", "Zum Arbeiten."));
    assert_eq!(
        sections::find(&db, &Visitor, "Shed > Tools").await.unwrap().unwrap().0.title,
        "Tools"
    );
}

#[tokio::test]
async fn an_admin_rewords_a_message_in_one_language_and_takes_that_back() {
    let db = TestDb::new().await;
    let (english, key) = (Language::ENGLISH, Table::key("", "From {price}"));
    let set = async |actor, text| {
        wording::set(&db, actor, english, key, [text, "", "", "", "", ""]).await
    };
    let said = async |language| {
        languages::get(&db, &Visitor)
            .await
            .unwrap()
            .locale(language)
            .run(|| t!("From {price}", price = 5))
    };
    let editor = db.user("ed", "editor").await;
    assert_eq!(refusal(set(&editor, "{price} and up").await), 403);
    assert!(field_error(set(&System, "And up").await, "form_0").contains("{price}"));
    set(&System, "{price} and up").await.unwrap();
    assert_eq!(
        (said(english).await, said(language("de")).await),
        ("5 and up".into(), "Ab 5".into())
    );
    assert_eq!(wording::find(&db, &System, english, "").await.unwrap()[0].own, ["{price} and up"]);
    set(&System, "").await.unwrap();
    assert_eq!(said(english).await, "From 5");
}

#[tokio::test]
async fn a_file_of_translations_alone_leaves_the_products_own_text() {
    let db = TestDb::new().await;
    offer(&db, "de").await;
    import(&db, "sku,name\nA,Can\n").await;
    for (file, name) in [
        ("sku,store_view_code,name\nA,de,Kanne\n", "Kanne"),
        ("sku;enabled;family;groups;name-de_DE\nA;1;x;;Gießer\n", "Gießer"),
        ("sku,_store,_attribute_set,_type,name\nA,,Default,simple,Can\n,de,,,Krug\n", "Krug"),
    ] {
        import(&db, file).await;
        assert_eq!(
            stored(&db, "name translations").await,
            json!([["Can", {"de": {"name": name}}]])
        );
    }
    import(&db, "sku,name:en\nA,Watering can\n").await;
    assert_eq!(
        stored(&db, "name translations").await,
        json!([["Watering can", {"de": {"name": "Krug"}}]])
    );
}
