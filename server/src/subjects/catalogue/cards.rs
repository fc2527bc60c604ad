//! Products as visitors' lists show them. A variant is left out wherever its product is listed.

use std::sync::Arc;

use formats::markdown;
use model::{
    Limit, Paged,
    catalogue::{AskingPrice, Card, Picture, Price, Stock},
};
use rust_decimal::Decimal;
use sqlx::types::Json;

use super::{
    Listing, number_key,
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
    let found =
        search::find(db, Scope { with_drafts: false, folds_variants: true }, listing).await?;
    let cards = of_keys(db, &found.keys.items).await?;
    Ok(Cards { page: found.keys.with_items(cards), is_approximate: found.is_approximate })
}

async fn of_keys(db: &Db, keys: &[Vec<u8>]) -> Result<Vec<Card>> {
    let rows = sqlx::query_as!(
        Row,
        r#"select number as "number!", name as "name!", start as "start!", price, sale_price, stock, lowest_price, picture as "picture: _"
           from unnest($1::bytea[]) with ordinality as wanted (key, place),
                lateral (select * from product_cards where number_key = key limit 1) own
           order by place"#,
        keys,
    );
    Ok(rows.fetch_all(&db.pool).await?.into_iter().map(|row| row.into_card(db)).collect())
}

/// `None` unless it is published.
pub async fn card(db: &Db, actor: &Actor, number: &str) -> Result<Option<Card>> {
    actor.require(Operation::Get, Resource::PublishedProduct)?;
    Ok(of_keys(db, &[number_key(number)]).await?.pop())
}

/// The whole catalogue by number, from the one that follows `after`.
pub async fn cards_in_order(
    db: &Db,
    actor: &Actor,
    after: &str,
    limit: Limit,
) -> Result<Arc<Paged<Card>>> {
    actor.require(Operation::List, Resource::PublishedProduct)?;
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
            .map(|row| row.into_card(db)))
    };
    db.memos().cards.get(db, &format!("{} {after}", limit.get()), read).await
}

impl Row {
    fn into_card(self, db: &Db) -> Card {
        let currency = &db.product_rules().currency;
        let stored = |amount| Price::stored(amount, currency);
        let label = |price: Price| price.label(&currency.code);
        let asking = AskingPrice::of(self.price.map(stored), self.sale_price.map(stored));
        Card {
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
        }
    }
}

impl Weight for Paged<Card> {
    fn weight(&self) -> usize {
        self.items.iter().map(|card| OVERHEAD + card.name.len() + card.summary.len()).sum()
    }
}
