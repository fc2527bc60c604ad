//! Scores the search on model-labelled queries over an invented catalogue. `--nocapture` shows each kind's score.

use std::collections::BTreeMap;

use model::Limit;
use server::{
    Actor::Visitor,
    catalogue::{self, Listing, Shelf},
    testing::TestDb,
};

use crate::{import::import, search::make_public};

const DEPTH: usize = 10;

/// nDCG at 10, against the best answers alone: a fair one costs nothing unless it pushes a best one down.
fn score(found: &[String], best: &[&str]) -> f64 {
    if best.is_empty() {
        return f64::from(found.is_empty());
    }
    let worth = |place: usize| 1.0 / (place as f64 + 2.0).log2();
    let places = (0..found.len()).filter(|&place| best.contains(&&*found[place]));
    places.map(worth).sum::<f64>() / (0..best.len().min(DEPTH)).map(worth).sum::<f64>()
}

#[tokio::test]
async fn the_judged_queries_find_what_was_meant() {
    let db = TestDb::new().await;
    import(&db, include_str!("../files/judged-catalogue.csv")).await;
    for name in ["Colour", "Material"] {
        make_public(&db, name, true).await;
    }
    let mut scores = BTreeMap::<&str, Vec<f64>>::new();
    for line in include_str!("../files/judged-queries.tsv").lines().skip(1) {
        let cells = Vec::from_iter(line.split('\t'));
        let listing = Listing {
            search: cells[1].to_owned(),
            limit: Limit::of(DEPTH as u16),
            ..Listing::default()
        };
        let (page, _) = catalogue::find(&db, &Visitor, Shelf::Published, listing).await.unwrap();
        let found = page.map(|product| product.number).items;
        let score = score(&found, &Vec::from_iter(cells[2].split_whitespace()));
        assert!(score > 0.0, "“{}” found {found:?}", cells[1]);
        for kind in [cells[0], "all"] {
            scores.entry(kind).or_default().push(score);
        }
    }
    for (kind, scores) in scores {
        let mean = scores.iter().sum::<f64>() / scores.len() as f64;
        println!("{kind}: {mean:.3} over {}", scores.len());
        assert!(mean >= if kind == "all" { 0.98 } else { 0.93 }, "{kind} scores {mean}");
    }
}
