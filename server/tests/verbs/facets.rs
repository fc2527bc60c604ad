//! The filters' counts.

use model::{
    Limit,
    catalogue::{Count, FilterForm},
};
use server::{
    Actor::Visitor,
    Db,
    catalogue::{self, Listing},
    testing::TestDb,
};

use crate::{import::import, search::make_public};

type Query = Vec<(String, String)>;

fn filter(query: &Query) -> FilterForm {
    let fields = query.iter().map(|(name, value)| (name.clone(), value.clone().into()));
    serde_json::from_value::<FilterForm>(serde_json::Value::Object(fields.collect()))
        .unwrap()
        .with_choices(query.clone())
}

/// How long the list is with `changes` in place of what `query` has for their names.
async fn listed(db: &Db, search: &str, query: &Query, changes: &[(&str, &str)]) -> Count {
    let kept = query
        .iter()
        .filter(|(name, _)| changes.iter().all(|(changed, _)| changed != name))
        .cloned();
    let query =
        kept.chain(changes.iter().map(|&(name, value)| (name.into(), value.into()))).collect();
    let listing = Listing {
        search: search.to_owned(),
        filter: filter(&query),
        after: None,
        limit: Limit::MOST,
    };
    Count {
        products: catalogue::cards(db, &Visitor, listing).await.unwrap().page.items.len() as u32,
        capped: false,
    }
}

#[tokio::test]
async fn each_count_is_the_length_of_the_list_that_its_choice_leads_to() {
    let (db, mut random) = (TestDb::new().await, fastrand::Rng::with_seed(2));
    let mut pick =
        |choices: &'static str| random.choice(Vec::from_iter(choices.split('|'))).unwrap();
    let mut file =
        "sku,parent,name,category,brand,price,stock,published,attr.Colour,attr.Size,attr.Cost\n"
            .to_owned();
    for number in 0..40 {
        for variant in 0..pick("1|1|3|4").parse().unwrap() {
            let parent = if variant == 0 { String::new() } else { format!("{number}-0") };
            let cells = [
                "Lamp|Oak lamp|Rug",
                "|A|A > B|A > C|D",
                "||Acme|Zed",
                "|3|20|45|300",
                "|0|5",
                "true|true|true|true|false",
                "|red|blue",
                "|S|L",
                "1|2",
            ];
            file += &format!("{number}-{variant},{parent},{}\n", cells.map(&mut pick).join(","));
        }
    }
    import(&db, file).await;
    for name in ["Colour", "Size"] {
        make_public(&db, name, true).await;
    }
    let mut compared = 0;
    for _ in 0..40 {
        let search = pick("||lamp|oak");
        let choices = [
            ("category", "||A|A > B"),
            ("brand", "|||Acme"),
            ("brand", "||||Zed"),
            ("max_price", "|||45"),
            ("in_stock", "|||true"),
            ("attr.Colour", "||red"),
            ("attr.Colour", "||||blue"),
            ("attr.Size", "||||S"),
        ];
        let query: Query =
            choices.map(|(name, values)| (name.to_owned(), pick(values).to_owned())).into();
        let facets = catalogue::facets(&db, &Visitor, search, filter(&query)).await.unwrap();
        let mut claims = vec![(facets.total, vec![])];
        claims.extend(
            facets
                .categories
                .iter()
                .map(|choice| (choice.count, vec![("category", &*choice.value)])),
        );
        for facet in &facets.filters {
            assert_ne!(facet.name, "Cost");
            claims.extend(
                facet
                    .choices
                    .iter()
                    .map(|choice| (choice.count, vec![(&*facet.parameter, &*choice.value)])),
            );
        }
        for range in &facets.prices {
            let [least, most] =
                [&range.min_price, &range.max_price].map(|end| end.as_deref().unwrap_or_default());
            claims.push((range.count, vec![("min_price", least), ("max_price", most)]));
        }
        for (count, changes) in claims {
            assert_eq!(
                count,
                listed(&db, search, &query, &changes).await,
                "“{search}” {query:?} {changes:?}"
            );
            compared += 1;
        }
    }
    assert!(compared > 300, "{compared}");
}

#[tokio::test]
async fn a_count_that_stopped_early_says_so_and_a_narrower_one_is_exact() {
    let db = TestDb::new().await;
    let row = |number| format!("{number},Lamp,{}\n", if number > 1190 { "Zed" } else { "Acme" });
    import(&db, format!("sku,name,brand\n{}", (1..=1200).map(row).collect::<String>())).await;
    for (search, brand, total) in [("", "", "1,200"), ("lamp", "", "1,000+"), ("lamp", "Zed", "10")]
    {
        let facets =
            catalogue::facets(&db, &Visitor, search, filter(&vec![("brand".into(), brand.into())]))
                .await;
        assert_eq!(facets.unwrap().total.to_string(), total);
    }
}
