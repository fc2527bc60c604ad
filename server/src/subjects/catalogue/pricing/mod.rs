//! What an organisation pays. `repriced_products.sql` is the rule.
//!
//! Products and cards are read at their list prices, by the statements that everyone shares. A member's are then
//! replaced, by one more.

pub mod agreed;
pub mod discounts;

use std::collections::HashMap;

use model::{
    OrganisationId,
    catalogue::{Price, Product},
};
use rust_decimal::Decimal;
use uuid::Uuid;

use super::{Outlook, edit::Edit, row};
use crate::{Db, Error, Result};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Payer {
    pub organisation: Uuid,
    /// Whether a product for which nothing has been agreed has its list price, or none.
    pub tells_list: bool,
    pub decimals: i32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Paid {
    pub price: Option<Decimal>,
    pub sale_price: Option<Decimal>,
    /// Among its variants.
    pub lowest_price: Option<Decimal>,
}

/// By number. `None` where the list prices stand.
pub(super) struct Prices(Option<HashMap<String, Paid>>);

impl Prices {
    /// A product that has changed between the two statements has no price, and never the list's.
    pub fn of(&self, number: &str) -> Option<Paid> {
        Some(self.0.as_ref()?.get(number).copied().unwrap_or_default())
    }
}

impl Outlook {
    pub(super) async fn prices(&self, db: &Db, keys: &[Vec<u8>]) -> Result<Prices> {
        let Some(payer) = self.payer else { return Ok(Prices(None)) };
        // The subquery hides how many they are from the planner, which then keeps one plan.
        let rows = sqlx::query!(
            r#"select number as "number!", price, sale_price, lowest_price from unnest((select $5::bytea[])) key, lateral (
                   select number, price, sale_price, lowest_price from priced_products($1, $2, $3, $4)
                   where number_key = key limit 1
               ) own"#,
            self.range.buyers(),
            payer.organisation,
            payer.tells_list,
            payer.decimals,
            keys,
        );
        let paid = rows.fetch_all(&db.pool).await?.into_iter().map(|row| {
            let (price, sale_price, lowest_price) = (row.price, row.sale_price, row.lowest_price);
            (row.number, Paid { price, sale_price, lowest_price })
        });
        Ok(Prices(Some(paid.collect())))
    }

    /// Those in its range that have these number keys, in the keys' order, and as it is told of them.
    pub(crate) async fn products(&self, db: &Db, keys: &[Vec<u8>]) -> Result<Vec<Product>> {
        let (products, prices) = tokio::try_join!(
            row::find_all(db, &db.pool, &self.range, keys),
            self.prices(db, keys)
        )?;
        Ok(products.into_iter().map(|product| self.show(db, product, &prices)).collect())
    }

    pub(super) fn show(&self, db: &Db, mut product: Product, prices: &Prices) -> Product {
        if let Some(paid) = prices.of(&product.number) {
            let stored = |amount| Price::stored(amount, &db.product_rules().currency);
            (product.price, product.sale_price) =
                (paid.price.map(stored), paid.sale_price.map(stored));
        }
        self.told.product(self.range.screen(product))
    }
}

/// Gives its name, and keeps it from being deleted until the edit ends.
pub(crate) async fn hold_organisation(edit: &mut Edit<'_>, id: OrganisationId) -> Result<String> {
    let name =
        sqlx::query_scalar!("select name from organisations where id = $1 for key share", id.0);
    name.fetch_optional(&mut *edit.tx).await?.ok_or(Error::NotFound("organisation"))
}

async fn require_organisation(db: &Db, id: OrganisationId) -> Result {
    let found = sqlx::query_scalar!("select id from organisations where id = $1", id.0);
    found.fetch_optional(&db.pool).await?.map(drop).ok_or(Error::NotFound("organisation"))
}
