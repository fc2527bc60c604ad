use model::catalogue::{Price, Product, Status, Stock};
use rust_decimal::Decimal;
use uuid::Uuid;

use crate::{Db, fold};

pub(super) struct ProductRow {
    pub id: Uuid,
    pub number: String,
    pub name: String,
    pub details: String,
    pub price: Option<Decimal>,
    pub stock: Option<i32>,
    pub is_published: bool,
    pub version: i32,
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
            status: if self.is_published { Status::Published } else { Status::Draft },
            version: self.version,
        }
    }
}

pub(super) fn search_text(product: &Product) -> String {
    fold::for_search(&format!("{} {} {}", product.number, product.name, product.details))
}
