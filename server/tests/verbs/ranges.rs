//! For random organisations, products and people: every listing has just what the rules let that person get, at the
//! price that has been agreed. What they should get is worked out here, apart from the SQL.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet},
};

use fastrand::Rng;
use futures::TryStreamExt;
use model::{
    Limit, OrganisationId,
    catalogue::{Category, FilterForm},
    organisations::{AgreedPriceForm, DiscountForm},
};
use serde_json::json;
use server::{
    Actor::{self, System},
    Db,
    catalogue::{
        self, Listing, Shelf, comments, feed,
        pricing::{agreed, discounts},
        sections, sitemap,
    },
    organisations::own,
    testing::TestDb,
};

use crate::{
    catalogue::add,
    organisations::{afresh, found, put},
};

const CATEGORIES: [&str; 5] = ["Lamps", "Lamps > Desk", "Lamps > Desk > Small", "Rugs", "Tools"];
const WORDS: [&str; 4] = ["brass", "walnut", "linen", "copper"];
const ORGANISATIONS: usize = 3;

/// Prices are in cents.
struct Item {
    number: String,
    word: &'static str,
    parent: Option<usize>,
    is_published: bool,
    limited_to: Vec<usize>,
    category: Option<&'static str>,
    price: Option<u32>,
    sale_price: Option<u32>,
}

#[derive(Default)]
struct World {
    organisations: Vec<OrganisationId>,
    items: Vec<Item>,
    agreed: BTreeMap<(usize, usize), u32>,
    discounts: BTreeMap<(usize, &'static str), u32>,
    tells_list: bool,
}

struct Person {
    actor: Actor,
    active_in: Vec<usize>,
    chosen: Option<usize>,
}

fn money(cents: u32) -> String {
    format!("{}.{:02}", cents / 100, cents % 100)
}

fn some<T>(random: &mut Rng, one_in: u8, make: impl FnOnce(&mut Rng) -> T) -> Option<T> {
    (random.u8(..one_in) == 0).then(|| make(random))
}

impl World {
    async fn make(db: &TestDb, random: &mut Rng, tells_list: bool) -> Self {
        let mut world = Self { tells_list, ..Self::default() };
        if !tells_list {
            db.database.execute("update settings set prices_shown = 'never'").await;
        }
        for place in 0..ORGANISATIONS {
            world.organisations.push(found(db, &format!("Firm {place}")).await);
        }
        for place in 0..36 {
            world.add_item(db, random, place).await;
        }
        for (place, &id) in world.organisations.iter().enumerate() {
            for (index, item) in world.items.iter().enumerate() {
                if let Some(cents) = some(random, 4, |random| random.u32(0..60) * 50) {
                    agreed::set(
                        db,
                        &System,
                        id,
                        &item.number.parse().unwrap(),
                        &AgreedPriceForm { price: money(cents) },
                    )
                    .await
                    .unwrap();
                    world.agreed.insert((place, index), cents);
                }
            }
            // The first organisation has none.
            for category in CATEGORIES.into_iter().filter(|_| place > 0) {
                if let Some(percent) = some(random, 2, |random| random.u32(0..8) * 7)
                    && discounts::set(
                        db,
                        &System,
                        id,
                        category,
                        &DiscountForm { percent: percent.to_string() },
                    )
                    .await
                    .is_ok()
                {
                    world.discounts.insert((place, category), percent);
                }
            }
        }
        world
    }

    async fn add_item(&mut self, db: &Db, random: &mut Rng, place: usize) {
        let parent = some(random, 3, |random| random.usize(..place.max(1)))
            .filter(|&at| at < place && self.items[at].parent.is_none());
        let limited_to =
            some(random, 3, |random| Vec::from_iter((0..ORGANISATIONS).filter(|_| random.bool())));
        let item = Item {
            number: (place + 1).to_string(),
            word: WORDS[random.usize(..WORDS.len())],
            parent,
            is_published: random.u8(..8) > 0,
            limited_to: limited_to.unwrap_or_default(),
            category: (parent.is_none() || random.bool())
                .then(|| CATEGORIES[random.usize(..CATEGORIES.len())]),
            price: (random.u8(..4) > 0).then(|| random.u32(1..25) * 99),
            sale_price: some(random, 4, |random| random.u32(1..25) * 99),
        };
        let fields = json!({
            "number": item.number, "name": format!("{} thing", item.word), "category": item.category,
            "variant_of": parent.map(|at| &self.items[at].number), "brand": format!("Maker {}", item.number),
            "status": if item.is_published { "published" } else { "draft" },
            "organisations": Vec::from_iter(item.limited_to.iter().map(|&at| self.organisations[at])),
            "price": item.price.map(money), "sale_price": item.sale_price.map(money),
        });
        add(db, fields).await;
        self.items.push(item);
    }

    async fn person(&self, db: &TestDb, random: &mut Rng, name: &str) -> Person {
        let (actor, mut active_in) = (db.user(name, "viewer").await, Vec::new());
        for (place, &id) in self.organisations.iter().enumerate() {
            let Some(status) =
                [None, Some("active"), Some("active"), Some("suspended")][random.usize(..4)]
            else {
                continue;
            };
            put(db, &System, id, &actor, status).await.unwrap();
            active_in.extend((status == "active").then_some(place));
        }
        let chosen = random.choice(&active_in).copied();
        if let Some(place) = chosen {
            own::choose(db, &actor, self.organisations[place]).await.unwrap();
        }
        Person { actor: afresh(db, &actor).await, active_in, chosen }
    }

    fn may_get(&self, who: &Person, index: usize) -> bool {
        let item = &self.items[index];
        item.is_published
            && (item.limited_to.is_empty()
                || item.limited_to.iter().any(|place| who.active_in.contains(place)))
            && item.parent.is_none_or(|parent| self.may_get(who, parent))
    }

    fn pays(&self, who: &Person, index: usize) -> Option<u32> {
        let item = &self.items[index];
        let category = item.category.or(item.parent.and_then(|parent| self.items[parent].category));
        let own = who.chosen.and_then(|place| {
            let nearest = Category::lineage(category.unwrap_or_default())
                .filter_map(|path| self.discounts.get(&(place, path)))
                .last();
            let discounted = nearest
                .zip(item.price)
                .map(|(percent, price)| (price * (100 - percent) + 50) / 100);
            self.agreed.get(&(place, index)).copied().or(discounted)
        });
        let sale = item
            .sale_price
            .filter(|&sale| self.tells_list && item.price.is_none_or(|price| sale < price));
        [own.or(item.price.filter(|_| self.tells_list)), sale].into_iter().flatten().min()
    }

    /// A card with no price of its own has its cheapest variant's.
    fn card_price(&self, who: &Person, index: usize) -> Option<u32> {
        let variants =
            self.offered(who).filter(|&variant| self.items[variant].parent == Some(index));
        self.pays(who, index).or(variants.filter_map(|variant| self.pays(who, variant)).min())
    }

    fn offered(&self, who: &Person) -> impl Iterator<Item = usize> {
        (0..self.items.len()).filter(|&index| self.may_get(who, index))
    }
}

fn index_of(number: &str) -> usize {
    number.parse::<usize>().unwrap() - 1
}

/// Three to a page, so that the cursors are used.
async fn every_page(
    db: &Db,
    who: &Person,
    search: &str,
    filter: &FilterForm,
    as_cards: bool,
) -> Vec<usize> {
    let (mut all, mut after) = (Vec::new(), None);
    loop {
        let listing = Listing {
            search: search.to_owned(),
            filter: filter.clone(),
            after,
            limit: Limit::of(3),
        };
        let page = match as_cards {
            true => catalogue::cards(db, &who.actor, listing)
                .await
                .unwrap()
                .page
                .map(|card| card.number),
            false => catalogue::list(db, &who.actor, Shelf::Visible, listing)
                .await
                .unwrap()
                .map(|product| product.number),
        };
        all.extend(page.items.iter().map(|number| index_of(number)));
        let Some(next) = page.next else { return all };
        after = Some(next);
    }
}

async fn check_each_product(db: &Db, world: &World, who: &Person) {
    let own = Vec::from_iter(who.active_in.iter().map(|&place| world.organisations[place]));
    for (index, item) in world.items.iter().enumerate() {
        let (number, may) = (item.number.parse().unwrap(), world.may_get(who, index));
        let product = catalogue::get(db, &who.actor, Shelf::Visible, &number).await.ok();
        let exhibit = catalogue::exhibit(db, &who.actor, &number).await.ok();
        let has_comments =
            comments::list(db, &who.actor, &number, None, Limit::default()).await.is_ok();
        assert_eq!(
            [product.is_some(), exhibit.is_some(), has_comments],
            [may; 3],
            "product {number}"
        );
        let Some((product, exhibit)) = product.zip(exhibit) else { continue };
        for shown in [&product, &exhibit.product].into_iter().chain(&exhibit.family) {
            let price = shown.asking_price().now.map(|price| price.to_string());
            assert_eq!(
                price,
                world.pays(who, index_of(&shown.number)).map(money),
                "the price of {}",
                shown.number
            );
            assert!(
                world.may_get(who, index_of(&shown.number))
                    && shown.organisations.iter().all(|id| own.contains(id))
            );
        }
        for card in exhibit.related.iter().chain(&exhibit.variants.items) {
            let price = card
                .price
                .as_ref()
                .map(|label| label.trim_start_matches("From ").trim_start_matches('$').to_owned());
            assert!(world.may_get(who, index_of(&card.number)));
            assert_eq!(
                price,
                world.card_price(who, index_of(&card.number)).map(money),
                "the card of {}",
                card.number
            );
        }
    }
}

async fn check_lists(db: &Db, world: &World, who: &Person) {
    let (offered, plain) = (Vec::from_iter(world.offered(who)), FilterForm::default());
    let heads = Vec::from_iter(
        offered.iter().copied().filter(|&index| world.items[index].parent.is_none()),
    );
    assert_eq!(every_page(db, who, "", &plain, false).await, offered);
    assert_eq!(every_page(db, who, "", &plain, true).await, heads);
    for search in WORDS.into_iter().chain(["thing", "walnutt", "7", "brass zebra"]) {
        let suggested = catalogue::suggest(db, &who.actor, search).await.unwrap().products;
        let found = [
            every_page(db, who, search, &plain, false).await,
            every_page(db, who, search, &plain, true).await,
        ]
        .concat();
        assert!(
            found
                .iter()
                .copied()
                .chain(suggested.iter().map(|card| index_of(&card.number)))
                .all(|index| offered.contains(&index))
        );
        assert!(
            offered.iter().all(|index| world.items[*index].word != search || found.contains(index)),
            "{search}"
        );
    }
    let paths =
        offered.iter().filter_map(|&index| world.items[index].category).flat_map(Category::lineage);
    let (paths, listed) =
        (BTreeSet::from_iter(paths), sections::all(db, &who.actor).await.unwrap());
    assert_eq!(BTreeSet::from_iter(listed.iter().map(|section| &*section.path)), paths);
    for path in CATEGORIES {
        assert_eq!(
            sections::find(db, &who.actor, path).await.unwrap().is_some(),
            paths.contains(path)
        );
    }
    let facets = catalogue::facets(db, &who.actor, "", plain).await.unwrap();
    assert_eq!(facets.total.products as usize, heads.len());
    let brands = facets
        .filters
        .iter()
        .filter(|facet| facet.parameter == "brand")
        .flat_map(|facet| &facet.choices);
    assert!(
        brands
            .map(|choice| index_of(choice.value.trim_start_matches("Maker ")))
            .all(|index| offered.contains(&index))
    );
}

async fn check_prices(db: &Db, world: &World, who: &Person, random: &mut Rng) {
    let by = |sort: &str| FilterForm { sort: sort.to_owned(), ..FilterForm::default() };
    let mut offered = Vec::from_iter(world.offered(who));
    offered.sort_by_key(|&index| (world.pays(who, index), index));
    assert_eq!(every_page(db, who, "", &by("price"), false).await, offered);
    assert_eq!(every_page(db, who, "thing", &by("price"), false).await, offered);
    assert_eq!(
        every_page(db, who, "", &by("-price"), false).await,
        Vec::from_iter(offered.iter().rev().copied())
    );

    let span = random.u32(..1200)..=random.u32(1200..3000);
    let within = |sort| FilterForm {
        min_price: money(*span.start()),
        max_price: money(*span.end()),
        ..by(sort)
    };
    let mut passing = Vec::from_iter(
        offered
            .iter()
            .copied()
            .filter(|&index| world.pays(who, index).is_some_and(|price| span.contains(&price))),
    );
    assert_eq!(every_page(db, who, "", &within("price"), false).await, passing);
    passing.sort_unstable();
    assert_eq!(every_page(db, who, "", &within(""), false).await, passing);

    offered.retain(|&index| world.items[index].parent.is_none());
    offered.sort_by_key(|&index| (world.card_price(who, index).unwrap_or(u32::MAX), index));
    assert_eq!(every_page(db, who, "", &by("price"), true).await, offered);
    offered.sort_by_key(|&index| Reverse((world.card_price(who, index), index)));
    assert_eq!(every_page(db, who, "", &by("-price"), true).await, offered);
}

/// These are the same whoever asks.
async fn check_what_is_published_abroad(db: &Db, world: &World, visitor: &Person, asker: &Actor) {
    let public = Vec::from_iter(world.offered(visitor));
    let mapped = sitemap::page(db, asker, "").await.unwrap();
    assert_eq!(Vec::from_iter(mapped.iter().map(|entry| index_of(&entry.number))), public);
    let publisher = feed::Publisher {
        company: "Shop".to_owned(),
        origin: "https://example.com".to_owned(),
        own_path: "/feed".to_owned(),
        product_path: |product| format!("/product/{}/", product.number),
        picture_path: |_| String::new(),
    };
    let atom: String =
        feed::stream(db, feed::Feed::Atom, publisher).await.unwrap().try_collect().await.unwrap();
    assert_eq!(
        Vec::from_iter(
            (0..world.items.len())
                .filter(|index| atom.contains(&format!("/product/{}/", index + 1)))
        ),
        public
    );
}

#[tokio::test]
async fn every_listing_has_what_that_person_may_get_at_their_price() {
    for seed in 1..=4 {
        let (db, random) = (TestDb::new().await, &mut Rng::with_seed(seed));
        let world = World::make(&db, random, seed % 4 != 0).await;
        let mut people = Vec::new();
        for name in ["Ann", "Ben", "Cy"] {
            people.push(world.person(&db, random, name).await);
        }
        // Last, so that whatever the others have left in a cache would show.
        people.push(Person { actor: Actor::Visitor, active_in: Vec::new(), chosen: None });
        assert!(
            people.iter().any(|who| world.offered(who).count() > world.offered(&people[3]).count()),
            "seed {seed} tries nothing"
        );
        for who in &people {
            println!("seed {seed}, active in {:?}, paying as {:?}", who.active_in, who.chosen);
            check_each_product(&db, &world, who).await;
            check_lists(&db, &world, who).await;
            if world.tells_list || who.chosen.is_some() {
                check_prices(&db, &world, who, random).await;
            }
        }
        check_what_is_published_abroad(&db, &world, &people[3], &people[0].actor).await;
    }
}
