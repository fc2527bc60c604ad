//! A member's lists by price, in a catalogue so large that only a part of it is priced for each page.

use std::fmt::Write;

use fastrand::Rng;
use model::{Limit, catalogue::FilterForm, import::ImportOptions, organisations::DiscountForm};
use server::{
    Actor::{self, System},
    Db,
    catalogue::{
        self, Listing, Shelf,
        import::{PriceOptions, import_prices},
        pricing::discounts,
    },
    testing::TestDb,
};

use crate::{
    import::import,
    organisations::{found, member},
};

/// More than a search takes for few.
const PRODUCTS: usize = 8000;
const DISCOUNTS: [u32; 5] = [0, 0, 5, 33, 90];
const PAGE: u16 = 20;
const PAGES: usize = 3;

/// Prices are in cents.
#[derive(Clone, Copy)]
struct Item {
    number: usize,
    aisle: usize,
    is_brass: bool,
    paid: Option<u32>,
}

fn money(cents: Option<u32>) -> String {
    cents.map(|cents| format!("{}.{:02}", cents / 100, cents % 100)).unwrap_or_default()
}

async fn shop(db: &TestDb, random: &mut Rng) -> (Actor, Vec<Item>) {
    let mut products = "number,name,category,price,sale_price\n".to_owned();
    let (mut prices, mut items) = ("number,price\n".to_owned(), Vec::new());
    for number in 1..=PRODUCTS {
        let (aisle, is_brass) = (random.usize(..DISCOUNTS.len()), random.u8(..10) > 0);
        // Many share one price, as they do in shops.
        let price = if random.u8(..10) == 0 { 999 } else { random.u32(100..9000) };
        let price = (random.u16(..500) > 0).then_some(price);
        let sale = price.filter(|_| random.u8(..5) == 0).map(|price| random.u32(1..price));
        let agreed = (random.u8(..20) == 0).then(|| random.u32(..12_000));
        let name = if is_brass { "Brass lamp" } else { "Wool rug" };
        writeln!(products, "{number},{name},Aisle {aisle},{},{}", money(price), money(sale))
            .unwrap();
        writeln!(prices, "{number},{}", money(agreed)).unwrap();
        let discounted = price.map(|price| (price * (100 - DISCOUNTS[aisle]) + 50) / 100);
        let paid = [agreed.or(discounted), sale].into_iter().flatten().min();
        items.push(Item { number, aisle, is_brass, paid });
    }
    import(db, &products).await;
    let (acme, file) = (found(db, "Acme").await, tempfile::NamedTempFile::new().unwrap());
    std::fs::write(&file, prices).unwrap();
    import_prices(
        db,
        &System,
        acme,
        file.path(),
        &ImportOptions::default(),
        PriceOptions::default(),
    )
    .await
    .unwrap();
    for (aisle, percent) in DISCOUNTS.iter().enumerate().skip(1) {
        let form = DiscountForm { percent: percent.to_string() };
        discounts::set(db, &System, acme, &format!("Aisle {aisle}"), &form).await.unwrap();
    }
    db.database.execute("analyze").await;
    (member(db, acme, "Mia", "member").await, items)
}

async fn first_pages(db: &Db, who: &Actor, search: &str, filter: &FilterForm) -> Vec<usize> {
    let (mut numbers, mut after) = (Vec::new(), None);
    for _ in 0..PAGES {
        let listing = Listing {
            search: search.to_owned(),
            filter: filter.clone(),
            after,
            limit: Limit::of(PAGE),
        };
        let page = catalogue::list(db, who, Shelf::Published, listing).await.unwrap();
        numbers.extend(page.items.iter().map(|product| product.number.parse::<usize>().unwrap()));
        after = page.next;
        if after.is_none() {
            break;
        }
    }
    numbers
}

#[tokio::test]
async fn pages_by_a_member_s_prices_are_those_of_the_whole_catalogue_in_order() {
    let (db, random) = (TestDb::new().await, &mut Rng::with_seed(1));
    let (mia, items) = shop(&db, random).await;
    for round in 0..48 {
        let (sort, search) = (["price", "-price", "number"][round % 3], ["", "brass"][round % 2]);
        let aisle = (random.u8(..3) == 0).then(|| random.usize(..DISCOUNTS.len()));
        let least = [None, Some(995), Some(random.u32(..9000))][random.usize(..3)];
        let most =
            [None, Some(10), Some(3000)][random.usize(..3)].map(|width| least.unwrap_or(0) + width);
        let filter = FilterForm {
            sort: sort.to_owned(),
            category: aisle.map(|aisle| format!("Aisle {aisle}")).unwrap_or_default(),
            min_price: money(least),
            max_price: money(most),
            ..FilterForm::default()
        };
        let passes = |item: &Item| {
            (search.is_empty() || item.is_brass)
                && aisle.is_none_or(|aisle| aisle == item.aisle)
                && least.is_none_or(|least| item.paid.is_some_and(|paid| paid >= least))
                && most.is_none_or(|most| item.paid.is_some_and(|paid| paid <= most))
        };
        let mut expected = Vec::from_iter(items.iter().copied().filter(passes));
        if sort != "number" {
            expected.sort_by_key(|item| (item.paid, item.number));
        }
        if sort == "-price" {
            expected.reverse();
        }
        assert_eq!(
            first_pages(&db, &mia, search, &filter).await,
            Vec::from_iter(expected.iter().map(|item| item.number).take(PAGES * usize::from(PAGE))),
            "{search:?} by {sort} in {aisle:?}, from {least:?} to {most:?}"
        );
    }
}
