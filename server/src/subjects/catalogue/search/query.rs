//! The statements that fetch a list's products.

use std::ops::Range;

use sqlx::{FromRow, postgres::PgRow};
use uuid::Uuid;

use super::{
    conditions::{Conditions, push_match},
    order::{Order, Place, Sql},
    tiers::{Tier, Tiers, Words},
};
use crate::{Db, Result};

/// Statements for longer pages are not kept, so that callers cannot crowd the others out.
const USUAL_PAGE: usize = 51;

#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub conditions: Conditions<'a>,
    pub order: Order,
    /// The key of a product that has been listed already.
    pub except: Option<&'a [u8]>,
}

/// Some of a search's tiers, or a stretch of one.
#[derive(Clone)]
pub struct Stretch<'a> {
    pub tiers: &'a Tiers,
    pub ranks: Range<usize>,
    pub after: Option<&'a Place>,
    /// How the number must compare with a key.
    pub bound: Option<(&'static str, &'a [u8])>,
}

#[derive(FromRow)]
pub struct Hit {
    pub number_key: Vec<u8>,
    pub number: String,
    /// Its value in the order's column, or blank in number order.
    pub sorted_by: String,
    /// Its tier's place among those of the search.
    pub rank: i32,
}

/// What a sample holds of one tier.
#[derive(FromRow)]
pub struct Share {
    pub rank: i32,
    pub all: i64,
    pub in_category: i64,
    pub passing: i64,
}

impl Query<'_> {
    /// For a list with no words, where the planner's statistics can be trusted.
    pub async fn scan(self, db: &Db, after: Option<&Place>, count: usize) -> Result<Vec<Hit>> {
        let mut hits = self.scan_leg(db, after, count).await?;
        if let Some(order) = self.order.next_leg().filter(|_| hits.len() < count) {
            hits.extend(Self { order, ..self }.scan_leg(db, None, count).await?);
            hits.truncate(count);
        }
        Ok(hits)
    }

    async fn scan_leg(self, db: &Db, after: Option<&Place>, count: usize) -> Result<Vec<Hit>> {
        if let Some(hits) = Box::pin(self.by_paid_price(db, None, after, count)).await? {
            return Ok(hits);
        }
        let mut sql = self.conditions.outlook.begin("");
        self.push_select(&mut sql, None, self.conditions.view());
        self.conditions.push_filter(&mut sql, "own", false);
        self.conditions.push_folding(&mut sql, None);
        self.order.push_page(&mut sql, after, count);
        // With a filter, a plan that is kept for every value is wrong for some.
        let is_kept = !self.conditions.filter.narrows() && count <= USUAL_PAGE;
        Ok(sql.build_query_as().persistent(is_kept).fetch_all(&db.pool).await?)
    }

    /// The first `count` among `candidates`.
    pub async fn among(
        self,
        db: &Db,
        stretch: Option<&Stretch<'_>>,
        after: Option<&Place>,
        candidates: Vec<Uuid>,
        count: usize,
    ) -> Result<Vec<Hit>> {
        if candidates.is_empty() {
            return Ok(Vec::new());
        }
        let mut sql = self.conditions.outlook.begin("");
        // Each is looked up by its id, whatever the other conditions tempt the planner to.
        sql.push("with passing as not materialized (select one.* from unnest((select ")
            .push_bind(candidates);
        sql.push(format!(
            "::uuid[])) candidate, lateral (select * from {} own where id = candidate",
            self.conditions.view()
        ));
        if let Some(stretch) = stretch {
            let Some(words) = Tiers::covering(&stretch.tiers.each[stretch.ranks.clone()]) else {
                return Ok(Vec::new());
            };
            push_match(&mut sql, " and", &words.wanted);
            push_bound(&mut sql, stretch);
            self.push_rest(&mut sql, stretch);
        } else {
            self.conditions.push_filter(&mut sql, "own", false);
            self.conditions.push_folding(&mut sql, None);
        }
        sql.push(" offset 0) one) ");
        self.push_select(&mut sql, stretch, "passing");
        self.order.push_page(&mut sql, after, count);
        let is_kept = stretch.is_none() && !self.conditions.filter.narrows() && count <= USUAL_PAGE;
        Ok(sql.build_query_as().persistent(is_kept).fetch_all(&db.pool).await?)
    }

    /// The product with this key, if it passes the filter.
    pub async fn only(self, db: &Db, key: &[u8]) -> Result<Option<Hit>> {
        let mut sql = self.conditions.outlook.begin("");
        self.push_select(&mut sql, None, self.conditions.view());
        sql.push(" and number_key = ").push_bind(key.to_vec());
        self.conditions.push_filter(&mut sql, "own", true);
        Ok(fetch(db, sql).await?.pop())
    }

    /// Reads `span` products as they lie, to see how common each tier is.
    pub async fn sample(self, db: &Db, tiers: &Tiers, span: usize) -> Result<Vec<Share>> {
        let mut sql = self.conditions.outlook.begin("select ");
        push_rank(&mut sql, &tiers.each);
        sql.push(" as rank, count(*) as all, count(*) filter (where true");
        self.conditions.push_category(&mut sql);
        sql.push(") as in_category, count(*) filter (where true");
        self.conditions.push_filter(&mut sql, "own", true);
        sql.push(format!(
            ") as passing from (select * from {} limit {span}) own where true",
            self.conditions.view()
        ));
        push_match(&mut sql, " and", &tiers.loosest.wanted);
        sql.push(" group by 1");
        fetch(db, sql).await
    }

    /// The first `count` among the next `span` products in order.
    pub async fn among_next(
        self,
        db: &Db,
        stretch: &Stretch<'_>,
        span: usize,
        count: usize,
    ) -> Result<Vec<Hit>> {
        let mut sql = self.conditions.outlook.begin(format!(
            "with next as not materialized (select *, {} as sort_value from {} where true",
            self.sorted_by(),
            self.conditions.view()
        ));
        if self.order.column().is_none() {
            self.conditions.push_category(&mut sql);
        }
        push_bound(&mut sql, stretch);
        self.order.push_page(&mut sql, stretch.after, span);
        sql.push(") ");
        self.push_select(&mut sql, Some(stretch), "next");
        let Some(words) = Tiers::covering(&stretch.tiers.each[stretch.ranks.clone()]) else {
            return Ok(Vec::new());
        };
        push_match(&mut sql, " and", &words.wanted);
        self.push_rest(&mut sql, stretch);
        // By the column, or Postgres would not see that they are in order already, and would read the whole span.
        sql.push(format!(" order by {} limit {count}", self.order.clause_by("sort_value")));
        fetch(db, sql).await
    }

    /// The first `count` of all matches, or of any `most` of them, by tier and then in order.
    pub async fn by_index(
        self,
        db: &Db,
        stretch: &Stretch<'_>,
        most: Option<usize>,
        count: usize,
    ) -> Result<Vec<Hit>> {
        let Some(words) = Tiers::covering(&stretch.tiers.each[stretch.ranks.clone()]) else {
            return Ok(Vec::new());
        };
        // Materialized, so that neither the limit nor the order chooses how the table is read.
        let mut sql = self.conditions.outlook.begin(format!(
            "with matching as materialized (select id, number_key, number, {}, price, sale_price, lowest_price, stock, ",
            self.order.name_columns()
        ));
        push_rank(&mut sql, &stretch.tiers.each[..stretch.ranks.end]);
        sql.push(format!(" as rank from {} own where true", self.conditions.view()));
        self.conditions.push_lookup(&mut sql, &words);
        self.push_rest(&mut sql, stretch);
        push_bound(&mut sql, stretch);
        self.order.push_start(&mut sql, stretch.after);
        let most = most.map_or("all".to_owned(), |most| most.to_string());
        sql.push(format!(
            ") is true) select number_key, number, {}::text as sorted_by, rank from (table matching limit {most}) own
             order by rank, {} limit {count}",
            self.sorted_by(),
            self.order.clause(),
        ));
        fetch(db, sql).await
    }

    fn sorted_by(self) -> &'static str {
        self.order.column().map_or("''", |(column, _)| column)
    }

    fn push_select(self, sql: &mut Sql, stretch: Option<&Stretch>, source: &str) {
        let (sorted_by, rank) =
            (self.sorted_by(), stretch.map_or(0, |stretch| stretch.ranks.start));
        sql.push(format!("select number_key, number, {sorted_by}::text as sorted_by, {rank} as rank from {source} own where true"));
    }

    /// All but the words that are wanted.
    fn push_rest(self, sql: &mut Sql, stretch: &Stretch) {
        self.conditions.push_filter(sql, "own", true);
        if let Some(earlier) = Tiers::covering(&stretch.tiers.each[..stretch.ranks.start]) {
            push_match(sql, " and not", &earlier.wanted);
        }
        if let Some(key) = self.except {
            sql.push(" and number_key <> ").push_bind(key.to_vec());
        }
        self.conditions.push_folding(sql, Some(stretch.tiers));
    }
}

/// For a product that is known to be in one of `tiers`.
fn push_rank(sql: &mut Sql, tiers: &[(Tier, Words)]) {
    let last = tiers.len() - 1;
    sql.push("case when false then 0");
    for (rank, (_, words)) in tiers[..last].iter().enumerate() {
        push_match(sql, " when", &words.wanted);
        sql.push(format!(" then {rank}"));
    }
    sql.push(format!(" else {last} end"));
}

fn push_bound(sql: &mut Sql, stretch: &Stretch) {
    if let Some((comparison, key)) = stretch.bound {
        sql.push(format!(" and number_key {comparison} ")).push_bind(key.to_vec());
    }
}

pub async fn fetch<Row>(db: &Db, mut sql: Sql) -> Result<Vec<Row>>
where
    Row: for<'r> FromRow<'r, PgRow> + Send + Unpin,
{
    Ok(sql.build_query_as().persistent(false).fetch_all(&db.pool).await?)
}
