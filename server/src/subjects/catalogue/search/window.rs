//! Finds the products that a member could pay a price within a span for. No index has their prices, and working them
//! out for a whole catalogue takes too long.
//!
//! What they pay is an agreed price, a sale price, or the list price times one of a few factors. Each of those has an
//! index, in which a span of what they pay is one stretch.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use rust_decimal::Decimal;
use sqlx::FromRow;
use uuid::Uuid;

use super::order::{ASKING_PRICE, Span, Sql};
use crate::{Db, Result, subjects::catalogue::outlook::Payer};

/// Above any price that can be stored, and far below where arithmetic overflows.
const BEYOND: i64 = 1_000_000_000_000;

pub struct Windows {
    payer: Payer,
    /// The discounted categories, by the share of the list price that is left.
    factors: BTreeMap<Decimal, Vec<String>>,
}

/// Every product whose price is in a span and not past `horizon`, and some others.
pub struct Window {
    pub candidates: Vec<Uuid>,
    /// `None` if it reaches the span's end.
    pub horizon: Option<Decimal>,
}

#[derive(FromRow)]
struct Entry {
    /// `None` for an agreed price.
    factor: Option<Decimal>,
    is_from_sales: bool,
    id: Uuid,
    variant_of: Option<Uuid>,
    category: Option<String>,
    /// Before rounding, and if the factor is this product's.
    price: Decimal,
}

impl Windows {
    pub async fn of(db: &Db, payer: Payer) -> Result<Self> {
        let discounts = sqlx::query!(
            "select category, percent from discounts where organisation_id = $1",
            payer.organisation
        );
        let mut factors =
            BTreeMap::from_iter(payer.tells_list.then_some((Decimal::ONE, Vec::new())));
        for row in discounts.fetch_all(&db.pool).await? {
            let factor = Decimal::ONE - row.percent / Decimal::ONE_HUNDRED;
            factors.entry(factor).or_default().push(row.category);
        }
        Ok(Self { payer, factors })
    }

    /// The whole of `span`, or `None` if that is more than `most` entries of the indexes.
    pub async fn whole(&self, db: &Db, span: Span, most: usize) -> Result<Option<Vec<Uuid>>> {
        // Where the list is not told, a product may have no price whatever its list price is.
        if span.is_unpriced() && !self.payer.tells_list {
            return Ok(None);
        }
        let entries = self.read(db, span, false, [most + 1; 2]).await?;
        Ok((entries.len() <= most).then(|| self.candidates(&entries)))
    }

    /// As far as `size` entries of each index go, up from `span`'s start or down from its end.
    pub async fn first(
        &self,
        db: &Db,
        span: Span,
        is_descending: bool,
        size: usize,
    ) -> Result<Window> {
        let mut entries = self.read(db, span, is_descending, [size, usize::MAX]).await?;
        // By how far along the way a price is, both ways are alike.
        let along = |price: Decimal| if is_descending { -price } else { price };
        let mut stretches = HashMap::new();
        for entry in &entries {
            let (count, end) =
                stretches.entry((entry.factor, entry.is_from_sales)).or_insert((0, Decimal::MIN));
            (*count, *end) = (*count + 1, along(entry.price).max(*end));
        }
        let cut_short = stretches.into_values().filter(|&(count, _)| count == size);
        let nearest_end = cut_short.map(|(_, end)| end).min();
        entries.retain(|entry| nearest_end.is_none_or(|end| along(entry.price) <= end));
        let horizon = nearest_end.map(|end| along(end - self.rounding()));
        Ok(Window { candidates: self.candidates(&entries), horizon })
    }

    /// More than rounding can move a price by.
    fn rounding(&self) -> Decimal {
        Decimal::new(1, self.payer.decimals.cast_unsigned())
    }

    /// With the products of those that are variants, whose cards may go by them.
    fn candidates(&self, entries: &[Entry]) -> Vec<Uuid> {
        let could_apply = |entry: &&Entry| match (entry.factor, &entry.category) {
            (Some(factor), Some(own)) if factor < Decimal::ONE => {
                self.factors.get(&factor).into_iter().flatten().any(|above| own.starts_with(above))
            }
            _ => true,
        };
        let families =
            entries.iter().filter(could_apply).map(|entry| [Some(entry.id), entry.variant_of]);
        Vec::from_iter(BTreeSet::from_iter(families.flatten().flatten()))
    }

    /// `limits` are for each stretch, and for all together.
    async fn read(
        &self,
        db: &Db,
        span: Span,
        is_descending: bool,
        limits: [usize; 2],
    ) -> Result<Vec<Entry>> {
        let [least, most] = [span.least.unwrap_or_default(), span.most.unwrap_or(BEYOND.into())]
            .map(|end| end.clamp(Decimal::NEGATIVE_ONE, BEYOND.into()));
        let stretch = |&factor: &Decimal| {
            let listed = |price: Decimal| price.checked_div(factor).unwrap_or(BEYOND.into());
            let start = listed(least - self.rounding()).max(Decimal::ZERO);
            (factor, (start, listed(most + self.rounding())))
        };
        let (factors, (starts, ends)): (Vec<_>, (Vec<_>, Vec<_>)) = match span.is_unpriced() {
            true => (vec![Decimal::ONE], (vec![least], vec![most])),
            false => self.factors.keys().map(stretch).unzip(),
        };
        let direction = if is_descending { "desc" } else { "asc" };
        // A sale hides the list price from the first index. The subqueries hide the values from the planner, which then
        // keeps one plan.
        let sql = Sql::new(format!(
            "select factor, is_from_sales, id, variant_of, category, listed * factor as price
             from unnest((select $1::numeric[]), (select $2::numeric[]), (select $3::numeric[])) stretch (factor, low, high), lateral (
                 (select false, id, variant_of, category, {ASKING_PRICE} from current_products
                  where {ASKING_PRICE} between low and high order by 5 {direction} limit (select $7::bigint))
                 union all
                 (select true, id, variant_of, category, price from current_products
                  where sale_price is not null and price between low and high order by 5 {direction} limit (select $7::bigint))
             ) own (is_from_sales, id, variant_of, category, listed)
             union all
             (select null, false, product_id, (select variant_of from products where id = product_id), null, price from agreed_prices
              where organisation_id = (select $4::uuid) and price between (select $5::numeric) and (select $6::numeric)
              order by price {direction} limit (select $7::bigint))
             limit (select $8::bigint)"
        ));
        let [each, all] = limits.map(|limit| i64::try_from(limit).unwrap_or(i64::MAX));
        let query = sqlx::query_as(sql.sql()).bind(factors).bind(starts).bind(ends);
        let query = query.bind(self.payer.organisation).bind(least).bind(most).bind(each).bind(all);
        Ok(query.fetch_all(&db.pool).await?)
    }
}
