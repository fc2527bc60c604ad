//! Products as visitors' lists show them. A variant is left out wherever its product is listed.

use std::sync::Arc;

use formats::markdown;
use model::{
    Limit, Paged, ProductId,
    catalogue::{AskingPrice, Card, Disclosure, Picture, Price, Stock},
};
use rust_decimal::Decimal;
use sqlx::types::Json;
use uuid::Uuid;

use super::{
    Listing, disclosure, number_key,
    search::{self, Scope},
};
use crate::{
    Actor, Db, Result,
    services::{
        cache::{OVERHEAD, Weight},
        rules::{Operation, Resource},
    },
};

pub struct Cards {
    pub page: Paged<Card>,
    /// Nothing matched the search as it was typed, and these are spelt nearly like it.
    pub is_approximate: bool,
}

struct Row {
    number: String,
    name: String,
    start: String,
    price: Option<Decimal>,
    sale_price: Option<Decimal>,
    stock: Option<i32>,
    lowest_price: Option<Decimal>,
    picture: Option<Json<Picture>>,
}

/// Searched and filtered.
pub async fn cards(db: &Db, actor: &Actor, listing: Listing) -> Result<Cards> {
    actor.require(Operation::List, Resource::PublishedProduct)?;
    let told = disclosure(db, actor).await?;
    let found =
        search::find(db, Scope { drops_words: false, ..Scope::of_shop(told) }, listing).await?;
    let page = Paged { items: of_keys(db, told, &found.keys).await?, next: found.next };
    Ok(Cards { page, is_approximate: found.loosened.approximate })
}

pub(super) async fn of_keys(db: &Db, told: Disclosure, keys: &[Vec<u8>]) -> Result<Vec<Card>> {
    if keys.is_empty() {
        return Ok(Vec::new());
    }
    let rows = sqlx::query_as!(
        Row,
        r#"select number as "number!", name as "name!", start as "start!", price, sale_price, stock, lowest_price, picture as "picture: _"
           from unnest($1::bytea[]) with ordinality as wanted (key, place),
                lateral (select * from product_cards where number_key = key limit 1) own
           order by place"#,
        keys,
    );
    Ok(rows.fetch_all(&db.pool).await?.into_iter().map(|row| row.into_card(db, told)).collect())
}

/// Those that are published, in the order given.
pub async fn cards_of(db: &Db, actor: &Actor, ids: &[Uuid]) -> Result<Vec<(ProductId, Card)>> {
    actor.require(Operation::Get, Resource::PublishedProduct)?;
    let rows = sqlx::query!(
        "select id, number, number_key from products where id = any($1) and deleted_at is null order by array_position($1, id)",
        ids,
    );
    let rows = rows.fetch_all(&db.pool).await?;
    let keys = Vec::from_iter(rows.iter().map(|row| row.number_key.clone()));
    let cards = of_keys(db, disclosure(db, actor).await?, &keys).await?;
    let with_id =
        |card: Card| Some((rows.iter().find(|row| row.number == card.number)?.id.into(), card));
    Ok(cards.into_iter().filter_map(with_id).collect())
}

/// The four of `category` that follow the product with this key, and before it where too few do.
pub(super) async fn neighbours(
    db: &Db,
    told: Disclosure,
    category: &str,
    key: &[u8],
) -> Result<Vec<Card>> {
    let rows = sqlx::query_as!(
        Row,
        r#"select number as "number!", name as "name!", start as "start!", price, sale_price, stock, lowest_price, picture as "picture: _"
           from ((select number_key from current_products where category = $1 and number_key > $2 and variant_of is null and is_published
                  order by category, number_key limit 4)
                 union all
                 (select number_key from current_products where category = $1 and number_key < $2 and variant_of is null and is_published
                  order by category desc, number_key desc limit 4)
                 limit 4) near (key),
                lateral (select * from product_cards where number_key = key limit 1) own"#,
        category,
        key,
    );
    Ok(rows.fetch_all(&db.pool).await?.into_iter().map(|row| row.into_card(db, told)).collect())
}

/// `None` unless it is published.
pub async fn card(db: &Db, actor: &Actor, number: &str) -> Result<Option<Card>> {
    actor.require(Operation::Get, Resource::PublishedProduct)?;
    Ok(of_keys(db, disclosure(db, actor).await?, &[number_key(number)]).await?.pop())
}

/// The whole catalogue by number, from the one that follows `after`.
pub async fn cards_in_order(
    db: &Db,
    actor: &Actor,
    after: &str,
    limit: Limit,
) -> Result<Arc<Paged<Card>>> {
    actor.require(Operation::List, Resource::PublishedProduct)?;
    let told = disclosure(db, actor).await?;
    let read = async {
        // The subquery hides the limit from the planner, which then keeps one plan for every page.
        let rows = sqlx::query_as!(
            Row,
            r#"select number as "number!", name as "name!", start as "start!", price, sale_price, stock, lowest_price, picture as "picture: _"
               from product_cards where variant_of is null and number_key > (select $1::bytea)
               order by number_key limit (select $2::bigint)"#,
            number_key(after),
            limit.with_lookahead(),
        );
        Ok(Paged::of(rows.fetch_all(&db.pool).await?, limit, |last| last.number.clone())
            .map(|row| row.into_card(db, told)))
    };
    db.memos().cards.get(db, &format!("{told:?} {} {after}", limit.get()), read).await
}

impl Row {
    fn into_card(self, db: &Db, told: Disclosure) -> Card {
        let currency = &db.product_rules().currency;
        let stored = |amount| Price::stored(amount, currency);
        let label = |price: Price| price.label(&currency.code);
        let asking = AskingPrice::of(self.price.map(stored), self.sale_price.map(stored));
        told.card(Card {
            number: self.number,
            name: self.name,
            summary: markdown::summary(&self.start),
            price: asking
                .now
                .map(label)
                .or(self.lowest_price.map(|amount| format!("From {}", label(stored(amount))))),
            former_price: asking.before.map(label),
            stock: self.stock.map(Stock),
            picture: self.picture.map(|picture| picture.0),
            in_stock: None,
        })
    }
}

impl Weight for Paged<Card> {
    fn weight(&self) -> usize {
        self.items.iter().map(|card| OVERHEAD + card.name.len() + card.summary.len()).sum()
    }
}
