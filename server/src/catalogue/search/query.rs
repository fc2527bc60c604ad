//! The SQL of one tier of a list.

use model::catalogue::{Filter, SortKey, Status};
use rust_decimal::Decimal;
use sqlx::{FromRow, Postgres, QueryBuilder, Row, postgres::PgRow};

use super::{Scope, terms, tiers::Words};
use crate::{Db, Result, catalogue::number_key::number_key};

/// A search first reads this many products in order, which shows how common its words are.
const SAMPLE: usize = 2000;
/// Past this many rows, reading on in order is slower than collecting every match from the index.
const LONGEST_SCAN: usize = 32_000;

/// Statements for longer pages are not kept, so that callers cannot crowd the others out.
const USUAL_PAGE: usize = 51;

type Sql = QueryBuilder<Postgres>;

#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub scope: Scope,
    pub filter: &'a Filter,
    pub order: Order,
    pub words: Option<&'a Words>,
    /// The key of a product that has been listed already.
    pub except: Option<&'a Vec<u8>>,
}

pub struct Hit {
    pub number_key: Vec<u8>,
    pub number: String,
    /// Its value in the order's column, or blank in number order.
    pub sorted_by: String,
}

#[derive(Clone, Copy)]
pub struct Order {
    key: SortKey,
    is_reversed: bool,
}

/// Where in an [`Order`] a page begins.
pub struct Place {
    value: String,
    number_key: Vec<u8>,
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
        let mut hits = self.among_next(db, after, SAMPLE, count).await?;
        if hits.len() < count && hits.len() * LONGEST_SCAN >= 2 * count * SAMPLE {
            hits = self.among_next(db, after, LONGEST_SCAN, count).await?;
        }
        if hits.len() == count { Ok(hits) } else { self.by_index(db, after, count).await }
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
        self.push_conditions(&mut sql);
        self.order.push_page(&mut sql, None, count);
        fetch(db, sql).await
    }

    async fn by_index(self, db: &Db, after: Option<&Place>, count: usize) -> Result<Vec<Hit>> {
        let mut sql = Sql::new(format!(
            "with matching as materialized (select number_key, number, name_key, price, stock from {} own where true",
            self.view()
        ));
        let category = self
            .filter
            .category
            .iter()
            .map(|category| format!("&'{}'", terms::of_category(category.as_str())));
        self.words.inspect(|words| {
            push_match(&mut sql, " and", &(words.for_index.clone() + &category.collect::<String>()))
        });
        // `is true` hides the other conditions from their own indexes, which would each be read whole.
        sql.push(" and (true");
        self.push_conditions(&mut sql);
        sql.push(") is true) ").push(self.select("matching").sql().as_str());
        self.order.push_page(&mut sql, after, count);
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

    fn push_conditions(self, sql: &mut Sql) {
        if let Some(words) = self.words {
            push_match(sql, " and", &words.wanted);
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
            sql.push(" and category = ").push_bind(category.to_string());
        }
    }

    fn push_price_and_stock(self, sql: &mut Sql) {
        let filter = self.filter;
        sql.push("(true");
        if filter.min_price.is_some() || filter.max_price.is_some() {
            let least = filter.min_price.map_or(Decimal::ZERO, |price| price.amount());
            sql.push(" and coalesce(price, -1) >= ").push_bind(least);
        }
        if let Some(most) = filter.max_price {
            sql.push(" and coalesce(price, -1) <= ").push_bind(most.amount());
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

impl FromRow<'_, PgRow> for Hit {
    fn from_row(row: &PgRow) -> sqlx::Result<Self> {
        Ok(Self {
            number_key: row.try_get(0)?,
            number: row.try_get(1)?,
            sorted_by: row.try_get(2)?,
        })
    }
}

impl Order {
    pub fn of(filter: &Filter) -> Self {
        let key = filter.sort.unwrap_or(SortKey::Number);
        Self { key, is_reversed: filter.is_reversed && filter.sort.is_some() }
    }

    /// What comes before the number, as its index has it, and its type.
    fn column(self) -> Option<(&'static str, &'static str)> {
        match self.key {
            SortKey::Number => None,
            SortKey::Name => Some(("name_key", "text")),
            SortKey::Price => Some(("coalesce(price, -1)", "numeric")),
            SortKey::Stock => Some(("coalesce(stock, -1)", "integer")),
        }
    }

    fn push_page(self, sql: &mut Sql, after: Option<&Place>, count: usize) {
        let (beyond, direction) = if self.is_reversed { ("<", "desc") } else { (">", "asc") };
        if let Some(place) = after {
            match self.column() {
                Some((column, kind)) => sql
                    .push(format!(" and ({column}, number_key) {beyond} ("))
                    .push_bind(place.value.clone())
                    .push(format!("::{kind}, ")),
                None => sql.push(format!(" and number_key {beyond} (")),
            };
            sql.push_bind(place.number_key.clone()).push(")");
        }
        let first = self.column().map(|(column, _)| format!("{column} {direction}, "));
        sql.push(format!(
            " order by {}number_key {direction} limit {count}",
            first.unwrap_or_default()
        ));
    }
}

impl Place {
    /// `None` if `value` could not be in the order's column.
    pub fn new(order: Order, value: &str, number_key: Vec<u8>) -> Option<Self> {
        let value = match order.key {
            SortKey::Number | SortKey::Name => {
                Some(value.to_owned()).filter(|value| !value.contains('\0'))?
            }
            SortKey::Price => value.parse::<Decimal>().ok()?.to_string(),
            SortKey::Stock => value.parse::<i32>().ok()?.to_string(),
        };
        Some(Self { value, number_key })
    }
}
