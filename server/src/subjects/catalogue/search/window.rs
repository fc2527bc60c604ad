//! Finds products by a member's price, which no index has, without working it out for the whole catalogue.
//!
//! What they pay is an agreed price, or else lies between the list price and that less their deepest discount. Both of
//! those have an index, so they give every product that could be in a span of prices, and few others.

use rust_decimal::Decimal;

use super::order::{ASKING_PRICE, Span, Sql};
use crate::{Db, Result, subjects::catalogue::outlook::Payer};

#[derive(Clone, Copy)]
pub struct Windows {
    payer: Payer,
    /// The share of a list price that is left after their deepest discount.
    least_factor: Decimal,
}

impl Windows {
    pub async fn of(db: &Db, payer: Payer) -> Result<Self> {
        let deepest = sqlx::query_scalar!(
            "select max(percent) from discounts where organisation_id = $1",
            payer.organisation
        );
        let deepest = deepest.fetch_one(&db.pool).await?.unwrap_or_default();
        Ok(Self { payer, least_factor: Decimal::ONE - deepest / Decimal::ONE_HUNDRED })
    }

    /// Keeps to the products that could be in `span`, by their own price or a variant's.
    pub fn push_span(self, sql: &mut Sql, span: Span) {
        // Where the list is not told, a product has no price whatever its list price is.
        if self.payer.tells_list || span.least.is_some_and(|least| least >= Decimal::ZERO) {
            self.push_candidates(sql, self.listed(span), span, |_| String::new());
        }
    }

    /// Keeps to a few that are likely to come next, on the way up from `span`'s start or down from its end.
    pub fn push_sample(self, sql: &mut Sql, span: Span, is_descending: bool, count: usize) {
        let direction = if is_descending { "desc" } else { "asc" };
        let listed = Span { least: span.least.map(|least| self.before_discount(least)), ..span };
        self.push_candidates(sql, listed, span, |price| {
            format!(" order by {price} {direction} limit {count}")
        });
    }

    /// The list prices that a price in `span` can come from. A sale lowers the indexed price, but not one of a member who
    /// is not told of it.
    fn listed(self, span: Span) -> Span {
        let unit = Decimal::new(1, self.payer.decimals.cast_unsigned());
        let rounding = if self.least_factor < Decimal::ONE { unit } else { Decimal::ZERO };
        let most = span.most.map(|most| {
            if most < Decimal::ZERO { most } else { self.before_discount(most + rounding) }
        });
        Span { least: span.least.filter(|_| self.payer.tells_list), most }
    }

    fn before_discount(self, price: Decimal) -> Decimal {
        match price.checked_div(self.least_factor) {
            Some(listed) if price > Decimal::ZERO => listed,
            _ => price,
        }
    }

    fn push_candidates(
        self,
        sql: &mut Sql,
        listed: Span,
        agreed: Span,
        ending: impl Fn(&str) -> String,
    ) {
        let has_listed = self.payer.tells_list || self.least_factor < Decimal::ONE;
        sql.push(" and id in (select candidate from (");
        sql.push(format!("(select id, variant_of from current_products where {has_listed}"));
        push_ends(sql, ASKING_PRICE, listed);
        sql.push(ending(ASKING_PRICE));
        sql.push(
            ") union all (select product_id, (select variant_of from products where id = product_id)
                          from agreed_prices where organisation_id = $2",
        );
        push_ends(sql, "price", agreed);
        sql.push(ending("price"));
        sql.push(")) priced, lateral (values (id), (variant_of)) family (candidate))");
    }
}

fn push_ends(sql: &mut Sql, price: &str, span: Span) {
    for (comparison, end) in [(">=", span.least), ("<=", span.most)] {
        if let Some(end) = end {
            sql.push(format!(" and {price} {comparison} ")).push_bind(end);
        }
    }
}
