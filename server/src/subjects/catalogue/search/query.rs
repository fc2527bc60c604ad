//! The SQL of one tier of a list.

use model::catalogue::{Filter, Status};
use rust_decimal::Decimal;
use sqlx::FromRow;

use super::{
    Scope, Sql,
    narrowing::Narrowing,
    order::{ASKING_PRICE, Order, Place},
    terms,
    tiers::Words,
};
use crate::{Db, Result, subjects::catalogue::number_key::number_key};

/// A search first reads this many products in order, which shows how common its words are.
const SAMPLE: usize = 2000;
/// A category's products lie scattered, so each costs as much to read as a match from the index. There,
/// a search glances at this many, and then takes the index's word if it has only a [`FEW`].
const GLANCE: usize = 200;
const FEW: usize = 2500;
/// Past this many rows, reading on in order is slower than collecting every match from the index.
const LONGEST_SCAN: usize = 32_000;

/// Statements for longer pages are not kept, so that callers cannot crowd the others out.
const USUAL_PAGE: usize = 51;

#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub scope: Scope,
    pub filter: &'a Filter,
    pub narrowing: &'a Narrowing,
    pub order: Order,
    pub words: Option<&'a Words>,
    /// The key of a product that has been listed already.
    pub except: Option<&'a Vec<u8>>,
}

#[derive(FromRow)]
pub struct Hit {
    pub number_key: Vec<u8>,
    pub number: String,
    /// Its value in the order's column, or blank in number order.
    pub sorted_by: String,
}

impl Query<'_> {
    /// For a list with no words, where the planner's statistics can be trusted.
    pub async fn scan(self, db: &Db, after: Option<&Place>, count: usize) -> Result<Vec<Hit>> {
        let mut sql = self.select(self.view());
        self.push_conditions(&mut sql);
        self.order.push_page(&mut sql, after, count);
        // With a filter, a plan that is kept for every value is wrong for some.
        Ok(sql
            .build_query_as()
            .persistent(!self.filter.narrows() && count <= USUAL_PAGE)
            .fetch_all(&db.pool)
            .await?)
    }

    /// The planner cannot tell a rare word from a common one, and the wrong plan reads every row.
    pub async fn search(self, db: &Db, after: Option<&Place>, count: usize) -> Result<Vec<Hit>> {
        if self.filter.category.is_some() {
            let hits = self.among_next(db, after, GLANCE, count).await?;
            if hits.len() == count {
                return Ok(hits);
            }
            let mut hits = self.by_index(db, after, Some(FEW + 1), FEW + 1).await?;
            if hits.len() <= FEW {
                hits.truncate(count);
                return Ok(hits);
            }
        }
        let mut hits = self.among_next(db, after, SAMPLE, count).await?;
        if hits.len() < count && hits.len() * LONGEST_SCAN >= 2 * count * SAMPLE {
            hits = self.among_next(db, after, LONGEST_SCAN, count).await?;
        }
        if hits.len() == count { Ok(hits) } else { self.by_index(db, after, None, count).await }
    }

    /// The product with this key, if it passes the filter.
    pub async fn only(self, db: &Db, key: &[u8]) -> Result<Option<Hit>> {
        let mut sql = self.select(self.view());
        sql.push(" and number_key = ").push_bind(key.to_vec());
        self.push_filter(&mut sql, "own");
        Ok(fetch(db, sql).await?.pop())
    }

    async fn among_next(
        self,
        db: &Db,
        after: Option<&Place>,
        span: usize,
        count: usize,
    ) -> Result<Vec<Hit>> {
        let mut sql = Sql::new(format!(
            "with next as not materialized (select * from {} where true",
            self.view()
        ));
        if self.order.column().is_none() {
            self.push_category(&mut sql);
        }
        self.order.push_page(&mut sql, after, span);
        sql.push(") ").push(self.select("next").sql().as_str());
        self.words.inspect(|words| push_match(&mut sql, " and", &words.wanted));
        self.push_conditions(&mut sql);
        self.order.push_page(&mut sql, None, count);
        fetch(db, sql).await
    }

    /// The first `count` of all matches, or of any `most` of them.
    async fn by_index(
        self,
        db: &Db,
        after: Option<&Place>,
        most: Option<usize>,
        count: usize,
    ) -> Result<Vec<Hit>> {
        let mut sql = Sql::new(format!(
            "with matching as not materialized (select * from {} own where true",
            self.view()
        ));
        if let Some(words) = self.words {
            let category = self.filter.category.as_ref();
            let category = category.map(|name| format!("&'{}'", terms::of_category(name.as_str())));
            push_match(
                &mut sql,
                " and",
                &format!("{}{}", words.for_index, category.unwrap_or_default()),
            );
            if words.wanted != words.for_index {
                push_match(&mut sql, " and (", &words.wanted);
                sql.push(") is true");
            }
        }
        // `is true` hides the other conditions from their own indexes, which would each be read whole.
        sql.push(" and (true");
        self.push_conditions(&mut sql);
        self.order.push_start(&mut sql, after);
        // The offset keeps the order from choosing the index.
        let most = most.map_or("all".to_owned(), |most| most.to_string());
        sql.push(format!(
            ") is true offset 0 limit {most}) {}",
            self.select("matching").sql().as_str()
        ));
        self.order.push_page(&mut sql, None, count);
        fetch(db, sql).await
    }

    fn view(self) -> &'static str {
        if self.scope.with_drafts { "current_products" } else { "published_products" }
    }

    fn select(self, source: &str) -> Sql {
        let sorted_by = self.order.column().map_or("''", |(column, _)| column);
        Sql::new(format!(
            "select number_key, number, {sorted_by}::text as sorted_by from {source} own where true"
        ))
    }

    /// All but the words that are wanted.
    fn push_conditions(self, sql: &mut Sql) {
        if let Some(words) = self.words {
            words.listed_earlier.iter().for_each(|earlier| push_match(sql, " and not", earlier));
        }
        self.push_filter(sql, "own");
        if let Some(key) = self.except {
            sql.push(" and number_key <> ").push_bind(key.clone());
        }
        if !self.folds_variants() {
            return;
        }
        if self.words.is_none() && !self.filter.narrows() {
            sql.push(" and variant_of is null");
            return;
        }
        sql.push(" and (variant_of is null or not exists (select from products kin where (id = own.variant_of");
        if self.words.is_none() {
            // The first variant that passes stands for the rest.
            sql.push(" or (variant_of = own.variant_of and number_key < own.number_key and is_published and deleted_at is null)");
        }
        sql.push(")");
        self.push_filter(sql, "kin");
        self.words.inspect(|words| push_match(sql, " and", &words.loosest));
        sql.push(" offset 0))");
    }

    fn folds_variants(self) -> bool {
        self.scope.folds_variants && self.filter.variant_of.is_none()
    }

    fn push_category(self, sql: &mut Sql) {
        if let Some(category) = &self.filter.category {
            sql.push(" and (category = ").push_bind(category.to_string());
            if let Some(below) = &self.narrowing.below {
                sql.push(" or (category >= ").push_bind(below.start.clone());
                sql.push(" and category < ").push_bind(below.end.clone()).push(")");
            }
            sql.push(")");
        }
    }

    fn push_price_and_stock(self, sql: &mut Sql) {
        let filter = self.filter;
        sql.push("(true");
        if filter.min_price.is_some() || filter.max_price.is_some() {
            let least = filter.min_price.map_or(Decimal::ZERO, |price| price.amount());
            sql.push(format!(" and {ASKING_PRICE} >= ")).push_bind(least);
        }
        if let Some(most) = filter.max_price {
            sql.push(format!(" and {ASKING_PRICE} <= ")).push_bind(most.amount());
        }
        sql.push(if filter.in_stock { " and coalesce(stock, -1) > 0)" } else { ")" });
    }

    fn push_filter(self, sql: &mut Sql, alias: &str) {
        let filter = self.filter;
        self.push_category(sql);
        sql.push(" and (");
        self.push_price_and_stock(sql);
        // The words and the category are often the product's, and the price and stock its variants'.
        // With neither, this would only keep the list off the indexes of price and stock.
        if self.folds_variants() && (self.words.is_some() || filter.category.is_some()) {
            sql.push(format!(" or exists (select from current_products where variant_of = {alias}.id and is_published and "));
            self.push_price_and_stock(sql);
            sql.push(" offset 0)");
        }
        sql.push(")");
        for pair in &self.narrowing.attributes {
            sql.push(" and attributes <> '{}' and attributes @> ").push_bind(pair.clone());
        }
        if let Some(status) = filter.status {
            sql.push(" and is_published = ").push_bind(status == Status::Published);
        }
        if let Some(parent) = &filter.variant_of {
            sql.push(" and variant_of = (select id from current_products where number_key = ");
            sql.push_bind(number_key(parent.as_str())).push(")");
        }
    }
}

fn push_match(sql: &mut Sql, joined_by: &str, query: &str) {
    sql.push(joined_by).push(" terms @@ ").push_bind(query.to_owned()).push("::tsquery");
}

async fn fetch(db: &Db, mut sql: Sql) -> Result<Vec<Hit>> {
    Ok(sql.build_query_as().persistent(false).fetch_all(&db.pool).await?)
}
