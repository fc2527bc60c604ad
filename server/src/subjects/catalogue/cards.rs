//! Products as the shop's lists show them. A variant is left out wherever its product is listed.

use std::sync::Arc;

use formats::markdown;
use locale::t;
use model::{
    Limit, Paged, ProductId,
    catalogue::{AskingPrice, Card, Disclosure, Picture, Price, Stock},
};
use rust_decimal::Decimal;
use sqlx::types::Json;
use uuid::Uuid;

use super::{
    Listing, Outlook, language_code, number_key,
    outlook::{Paid, Prices},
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
    listed(db, &Outlook::in_shop(db, actor, Operation::List).await?, listing).await
}

/// For staff: as [`cards`], of those that are limited to no organisation, and at their list prices.
pub async fn public_cards(db: &Db, actor: &Actor, listing: Listing) -> Result<Cards> {
    actor.require(Operation::Get, Resource::Figures)?;
    listed(db, &Outlook::PUBLIC, listing).await
}

pub(super) async fn listed(db: &Db, outlook: &Outlook, listing: Listing) -> Result<Cards> {
    let scope = Scope { drops_words: false, ..Scope::of_shop(outlook) };
    let found = search::find(db, scope, listing).await?;
    let page = Paged { items: of_keys(db, outlook, &found.keys).await?, next: found.next };
    Ok(Cards { page, is_approximate: found.loosened.approximate })
}

/// As [`of_keys`], but reads only those that no other list has shown in this edition.
pub(super) async fn kept_of_keys(
    db: &Db,
    outlook: &Outlook,
    keys: &[Vec<u8>],
) -> Result<Vec<Card>> {
    let (memo, edition, prefix) =
        (&db.memos().card, db.edition().await?, outlook.key(db, ()).await?);
    let name = |key: &[u8]| [&*prefix, &hex::encode(key)].concat();
    let kept = Vec::from_iter(keys.iter().map(|key| memo.find(edition, name(key))));
    let missing = keys.iter().zip(&kept).filter(|(_, card)| card.is_none());
    let missing = Vec::from_iter(missing.map(|(key, _)| key.clone()));
    let read = Box::pin(of_keys(db, outlook, &missing)).await?;
    if read.len() != missing.len() {
        // One has just left the shop, and nothing says which.
        return Box::pin(of_keys(db, outlook, keys)).await;
    }
    let mut read = missing.iter().zip(read).map(|(key, card)| {
        memo.keep(edition, name(key), Arc::new(card.clone()));
        card
    });
    Ok(kept.iter().filter_map(|card| card.as_deref().cloned().or_else(|| read.next())).collect())
}

pub(super) async fn of_keys(db: &Db, outlook: &Outlook, keys: &[Vec<u8>]) -> Result<Vec<Card>> {
    if keys.is_empty() {
        return Ok(Vec::new());
    }
    // The subquery hides how many they are from the planner, which then keeps one plan.
    let rows = sqlx::query_as!(
        Row,
        r#"select number as "number!", name as "name!", start as "start!", price, sale_price, stock, lowest_price, picture as "picture: _"
           from unnest((select $1::bytea[])) with ordinality as wanted (key, place),
                lateral (select * from product_cards($2, $3) where number_key = key limit 1) own
           order by place"#,
        keys,
        outlook.range.buyers(),
        language_code(),
    );
    let rows = async { Ok(rows.fetch_all(&db.pool).await?) };
    let (rows, prices) = tokio::try_join!(rows, outlook.prices(db, keys))?;
    Ok(rows.into_iter().map(|row| row.into_card(db, outlook.told, &prices)).collect())
}

/// For rows whose keys were not known beforehand.
async fn priced(db: &Db, outlook: &Outlook, rows: Vec<Row>) -> Result<Vec<Card>> {
    let keys = outlook.payer.iter().flat_map(|_| &rows).map(|row| number_key(&row.number));
    let prices = outlook.prices(db, &Vec::from_iter(keys)).await?;
    Ok(rows.into_iter().map(|row| row.into_card(db, outlook.told, &prices)).collect())
}

/// Those that the shop shows the actor, in the order given.
pub async fn cards_of(db: &Db, actor: &Actor, ids: &[Uuid]) -> Result<Vec<(ProductId, Card)>> {
    cards_within(db, &Outlook::in_shop(db, actor, Operation::Get).await?, ids).await
}

pub(crate) async fn cards_within(
    db: &Db,
    outlook: &Outlook,
    ids: &[Uuid],
) -> Result<Vec<(ProductId, Card)>> {
    let rows = sqlx::query!(
        "select id, number, number_key from products where id = any($1) and deleted_at is null order by array_position($1, id)",
        ids,
    );
    let rows = rows.fetch_all(&db.pool).await?;
    let keys = Vec::from_iter(rows.iter().map(|row| row.number_key.clone()));
    let cards = of_keys(db, outlook, &keys).await?;
    let with_id =
        |card: Card| Some((rows.iter().find(|row| row.number == card.number)?.id.into(), card));
    Ok(cards.into_iter().filter_map(with_id).collect())
}

/// The four of `category` that follow the product with this key, and before it where too few do.
pub(super) async fn neighbours(
    db: &Db,
    outlook: &Outlook,
    category: &str,
    key: &[u8],
) -> Result<Vec<Card>> {
    let rows = sqlx::query_as!(
        Row,
        r#"select number as "number!", name as "name!", start as "start!", price, sale_price, stock, lowest_price, picture as "picture: _"
           from ((select number_key from current_products
                  where category = $1 and number_key > $2 and variant_of is null and is_published and is_within(limited_to, $3)
                  order by category, number_key limit 4)
                 union all
                 (select number_key from current_products
                  where category = $1 and number_key < $2 and variant_of is null and is_published and is_within(limited_to, $3)
                  order by category desc, number_key desc limit 4)
                 limit 4) near (key),
                lateral (select * from product_cards($3, $4) where number_key = key limit 1) own"#,
        category,
        key,
        outlook.range.buyers(),
        language_code(),
    );
    priced(db, outlook, rows.fetch_all(&db.pool).await?).await
}

/// `None` unless the shop shows it to the actor.
pub async fn card(db: &Db, actor: &Actor, number: &str) -> Result<Option<Card>> {
    card_within(db, &Outlook::in_shop(db, actor, Operation::Get).await?, number).await
}

pub(crate) async fn card_within(db: &Db, outlook: &Outlook, number: &str) -> Result<Option<Card>> {
    Ok(of_keys(db, outlook, &[number_key(number)]).await?.pop())
}

/// The whole catalogue by number, from the one that follows `after`.
pub async fn cards_in_order(
    db: &Db,
    actor: &Actor,
    after: &str,
    limit: Limit,
) -> Result<Arc<Paged<Card>>> {
    let outlook = Outlook::in_shop(db, actor, Operation::List).await?;
    let read = || async {
        // The subquery hides the limit from the planner, which then keeps one plan for every page.
        let rows = sqlx::query_as!(
            Row,
            r#"select number as "number!", name as "name!", start as "start!", price, sale_price, stock, lowest_price, picture as "picture: _"
               from product_cards($3, $4) where variant_of is null and number_key > (select $1::bytea)
               order by number_key limit (select $2::bigint)"#,
            number_key(after),
            limit.with_lookahead(),
            outlook.range.buyers(),
            language_code(),
        );
        let cards = priced(db, &outlook, rows.fetch_all(&db.pool).await?).await?;
        Ok(Paged::of(cards, limit, |last| last.number.clone()))
    };
    db.memos().cards.get(db, &outlook.key(db, (limit, after)).await?, read).await
}

impl Row {
    fn into_card(self, db: &Db, told: Disclosure, prices: &Prices) -> Card {
        let listed = Paid {
            price: self.price,
            sale_price: self.sale_price,
            lowest_price: self.lowest_price,
        };
        let paid = prices.of(&self.number).unwrap_or(listed);
        let currency = &db.product_rules().currency;
        let stored = |amount| Price::stored(amount, currency);
        let label = |price: Price| price.label(&currency.code);
        let asking = AskingPrice::of(paid.price.map(stored), paid.sale_price.map(stored));
        told.card(Card {
            number: self.number,
            name: self.name,
            summary: markdown::summary(&self.start),
            price: asking.now.map(label).or(paid
                .lowest_price
                .map(|amount| t!("From {price}", price = label(stored(amount))))),
            former_price: asking.before.map(label),
            stock: self.stock.map(Stock),
            picture: self.picture.map(|picture| picture.0),
            in_stock: None,
        })
    }
}

impl Weight for Card {
    fn weight(&self) -> usize {
        OVERHEAD + self.name.len() + self.summary.len()
    }
}

impl Weight for Paged<Card> {
    fn weight(&self) -> usize {
        self.items.iter().map(Card::weight).sum()
    }
}
