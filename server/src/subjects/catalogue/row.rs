//! Products from their rows.

use std::collections::BTreeMap;

use model::catalogue::{Picture, Price, Product, Status, Stock, Translations};
use rust_decimal::Decimal;
use sqlx::{PgExecutor, types::Json};
use uuid::Uuid;

use super::{Range, number_key::number_key};
use crate::{Db, Result};

pub struct ProductRow {
    pub id: Uuid,
    pub number: String,
    pub name: String,
    pub details: String,
    pub price: Option<Decimal>,
    pub stock: Option<i32>,
    pub is_published: bool,
    pub version: i32,
    pub category: Option<String>,
    pub contact_id: Option<Uuid>,
    pub parent_number: Option<String>,
    pub pictures: Json<Vec<Picture>>,
    pub sale_price: Option<Decimal>,
    pub brand: Option<String>,
    pub barcode: Option<String>,
    pub tags: Vec<String>,
    /// Null if it has none, which spares a call.
    pub attributes: Option<Json<BTreeMap<String, String>>>,
    pub limited_to: Option<Vec<Uuid>>,
    pub translations: Option<Json<Translations>>,
}

impl ProductRow {
    pub fn into_product(self, db: &Db) -> Product {
        let currency = &db.product_rules().currency;
        Product {
            id: self.id.into(),
            number: self.number,
            name: self.name,
            details: self.details,
            price: self.price.map(|amount| Price::stored(amount, currency)),
            currency: currency.code.clone(),
            stock: self.stock.map(Stock),
            status: Status::published_if(self.is_published),
            version: self.version,
            category: self.category,
            contact: self.contact_id.map(Into::into),
            variant_of: self.parent_number,
            pictures: self.pictures.0,
            sale_price: self.sale_price.map(|amount| Price::stored(amount, currency)),
            brand: self.brand,
            barcode: self.barcode,
            tags: self.tags,
            attributes: self.attributes.map(|named| named.0).unwrap_or_default(),
            in_stock: None,
            organisations: self.limited_to.into_iter().flatten().map(Into::into).collect(),
            translations: self.translations.map(|all| all.0).unwrap_or_default(),
        }
    }
}

pub async fn find(
    db: &Db,
    executor: impl PgExecutor<'_>,
    range: &Range,
    number: &str,
) -> Result<Option<Product>> {
    Ok(find_all(db, executor, range, &[number_key(number)]).await?.pop())
}

/// The products that have these number keys, in the keys' order. Private attributes come only with the drafts.
pub async fn find_all(
    db: &Db,
    executor: impl PgExecutor<'_>,
    range: &Range,
    keys: &[Vec<u8>],
) -> Result<Vec<Product>> {
    // The limit keeps it to one index lookup a key, whatever the planner thinks of the table's size.
    let rows = sqlx::query_as!(
        ProductRow,
        r#"select id as "id!", number as "number!", name as "name!", details as "details!", price, stock,
                  is_published as "is_published!", version as "version!", category, contact_id,
                  parent_number(variant_of),
                  pictures_of(id) as "pictures!: _",
                  sale_price, brand, barcode, tags as "tags!", limited_to, translations as "translations: _",
                  case when attributes <> '{}' then named_attributes(attributes, $1) end as "attributes: _"
           from unnest((select $2::bytea[])) with ordinality as wanted (key, place),
                lateral (select * from visible_products($1, $3) where number_key = key limit 1) own
           order by place"#,
        range.has_drafts(),
        keys,
        range.buyers(),
    );
    Ok(rows.fetch_all(executor).await?.into_iter().map(|row| row.into_product(db)).collect())
}

/// Whether or not they are in the bin.
pub async fn by_ids(db: &Db, executor: impl PgExecutor<'_>, ids: &[Uuid]) -> Result<Vec<Product>> {
    let rows = sqlx::query_as!(
        ProductRow,
        r#"select id, number, name, details, price, stock, is_published, version, category, contact_id,
                  parent_number(variant_of),
                  pictures_of(id) as "pictures!: _",
                  sale_price, brand, barcode, tags, limited_to, translations as "translations: _",
                  case when attributes <> '{}' then named_attributes(attributes, true) end as "attributes: _"
           from products own where id = any($1)"#,
        ids,
    );
    Ok(rows.fetch_all(executor).await?.into_iter().map(|row| row.into_product(db)).collect())
}

/// Each product as it was at its version, in the order asked for and without pictures.
pub async fn at_versions(
    db: &Db,
    executor: impl PgExecutor<'_>,
    ids: &[Uuid],
    versions: &[i32],
) -> Result<Vec<Product>> {
    let rows = sqlx::query_as!(
        ProductRow,
        r#"select product_id as id, number, name, details, price, stock, is_published, version, category, contact_id,
                  parent_number(variant_of),
                  '[]'::jsonb as "pictures!: _",
                  sale_price, brand, barcode, tags, limited_to, translations as "translations: _",
                  case when attributes <> '{}' then named_attributes(attributes, true) end as "attributes: _"
           from unnest($1::uuid[], $2::integer[]) with ordinality as wanted (product, edition, place),
                lateral (select * from product_history where product_id = product and version = edition limit 1) own
           order by place"#,
        ids,
        versions,
    );
    Ok(rows.fetch_all(executor).await?.into_iter().map(|row| row.into_product(db)).collect())
}

/// As its column has them.
pub fn stored_translations(product: &Product) -> Option<String> {
    Some(&product.translations)
        .filter(|all| !all.is_empty())
        .and_then(|all| serde_json::to_string(all).ok())
}
