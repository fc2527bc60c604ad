//! What an organisation pays. `repriced_products.sql` is the rule.
//!
//! Products and cards are read at their list prices, by the statements that everyone shares. A member's are then
//! replaced, by one more.

use std::collections::HashMap;

use rust_decimal::Decimal;
use uuid::Uuid;

use crate::{Db, Result, subjects::catalogue::Range};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Payer {
    pub organisation: Uuid,
    /// Whether a product for which nothing has been agreed has its list price, or none.
    pub tells_list: bool,
    pub decimals: i32,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Paid {
    pub price: Option<Decimal>,
    pub sale_price: Option<Decimal>,
    /// Among its variants, if it has no price of its own.
    pub lowest_price: Option<Decimal>,
}

/// By number. `None` where the list prices stand.
pub(crate) struct Prices(Option<HashMap<String, Paid>>);

impl Prices {
    pub(super) async fn read(
        db: &Db,
        range: &Range,
        payer: Option<Payer>,
        keys: &[Vec<u8>],
    ) -> Result<Self> {
        let Some(payer) = payer else { return Ok(Self(None)) };
        // The subquery hides how many they are from the planner, which then keeps one plan.
        let rows = sqlx::query!(
            r#"select number as "number!", price, sale_price, lowest_price from unnest((select $5::bytea[])) key, lateral (
                   select number, price, sale_price, lowest_price from priced_products($1, $2, $3, $4)
                   where number_key = key limit 1
               ) own"#,
            range.buyers(),
            payer.organisation,
            payer.tells_list,
            payer.decimals,
            keys,
        );
        let paid = rows.fetch_all(&db.pool).await?.into_iter().map(|row| {
            let (price, sale_price, lowest_price) = (row.price, row.sale_price, row.lowest_price);
            (row.number, Paid { price, sale_price, lowest_price })
        });
        Ok(Self(Some(paid.collect())))
    }

    /// A product that has changed between the two statements has no price, and never the list's.
    pub fn of(&self, number: &str) -> Option<Paid> {
        Some(self.0.as_ref()?.get(number).copied().unwrap_or_default())
    }
}
