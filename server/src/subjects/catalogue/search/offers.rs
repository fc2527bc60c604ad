//! Fetches what the filters' counts are made from.

use std::collections::{BTreeMap, HashMap, HashSet};

use rust_decimal::Decimal;
use sqlx::{FromRow, types::Json};
use uuid::Uuid;

use super::{
    conditions::{Conditions, push_match},
    extent::Extent,
    order::Sql,
    query::fetch,
    ranking::Expected,
    tiers::Words,
};
use crate::{Db, Result};

/// How many products are counted, unless the list is of a catalogue that is small enough to count whole.
const MOST_COUNTED: usize = 1000;
const MOST_VARIANTS: usize = 20_000;
/// With this many matches, looking them all up takes longer than reading a stretch of the catalogue and counting there.
const COMMON: usize = 30_000;
const LONGEST_SCAN: usize = 8000;
/// Both of those are for a query with this many terms, and shrink for one with up to four times as many.
const USUAL_TERMS: usize = 6;

/// One way to have a listed product: itself, or one of its variants.
#[derive(Clone, FromRow)]
pub struct Offer {
    /// Of the family, where families are listed as one.
    pub id: Uuid,
    variant_of: Option<Uuid>,
    pub category: Option<String>,
    pub price: Option<Decimal>,
    pub in_stock: bool,
    pub brand: Option<String>,
    /// The public ones, by id.
    pub attributes: Json<BTreeMap<String, String>>,
}

pub struct Offers {
    /// Those of a family are together.
    pub all: Vec<Offer>,
    /// Some that pass the whole filter may be missing.
    pub is_capped: bool,
    /// Some that pass only its category may be.
    pub is_base_capped: bool,
}

pub struct Source<'a> {
    pub chosen: Conditions<'a>,
    /// With no more of the filter than its category.
    pub base: Conditions<'a>,
    pub words: Option<(&'a Words, Expected)>,
    pub private: &'a [String],
}

impl Source<'_> {
    pub async fn offers(&self, db: &Db) -> Result<Offers> {
        let has_choices = self.chosen.filter.has_choices();
        let is_common = self.words.is_some_and(|(_, expected)| expected.in_category > MOST_COUNTED);
        let chosen_if = async |is_needed: bool| match is_needed && has_choices {
            true => self.rows(db, self.chosen).await.map(Some),
            false => Ok(None),
        };
        let ((mut rows, mut is_base_capped), early) =
            tokio::try_join!(self.rows(db, self.base), chosen_if(is_common))?;
        let chosen = early.or(chosen_if(is_base_capped && !is_common).await?);
        let mut is_capped = is_base_capped;
        if let Some((passing, has_more)) = chosen.filter(|_| is_base_capped) {
            is_capped = has_more;
            let known = HashSet::<Uuid>::from_iter(rows.iter().map(|row| row.id));
            rows.extend(passing.into_iter().filter(|row| !known.contains(&row.id)));
        }
        if self.base.has_families() {
            let kin = self.kin(db, &rows).await?;
            if kin.len() > MOST_VARIANTS {
                (is_capped, is_base_capped) = (true, true);
            }
            rows = by_family(rows, &kin);
        }
        Ok(Offers { all: rows, is_capped, is_base_capped })
    }

    async fn rows(&self, db: &Db, conditions: Conditions<'_>) -> Result<(Vec<Offer>, bool)> {
        let is_small = conditions.extent.products <= Extent::COUNTED;
        let most = if is_small && self.words.is_none() { Extent::COUNTED } else { MOST_COUNTED };
        let expected = self.words.map_or(0, |(_, expected)| {
            if conditions.filter.has_choices() { expected.passing } else { expected.in_category }
        });
        let weight = self.words.map_or(1, |(words, _)| (words.terms() / USUAL_TERMS).clamp(1, 4));
        let (view, span) = (conditions.outlook.products_with_prices(), LONGEST_SCAN / weight);
        let is_partial = !is_small && expected * weight >= COMMON;
        // Materialized, so that the limit does not tempt the planner to read the table in search of a few.
        let mut sql = conditions.outlook.begin("with matching as materialized (");
        let source =
            if is_partial { &format!("(select * from {view} limit {span})") } else { view };
        self.push_select(&mut sql, source);
        match self.words {
            Some((words, _)) if !is_partial => {
                conditions.push_lookup(&mut sql, words);
                conditions.push_filter(&mut sql, "own", true);
                sql.push(") is true");
            }
            words => {
                conditions.push_filter(&mut sql, "own", words.is_some());
                words.inspect(|(words, _)| push_match(&mut sql, " and", &words.wanted));
            }
        }
        sql.push(format!(") table matching limit {}", most + 1));
        let mut rows = fetch::<Offer>(db, sql).await?;
        let is_capped = is_partial || rows.len() > most;
        rows.truncate(most);
        Ok((rows, is_capped))
    }

    /// The products of the rows that are variants, and the variants of the others.
    async fn kin(&self, db: &Db, rows: &[Offer]) -> Result<Vec<Offer>> {
        let parents = Vec::from_iter(HashSet::<Uuid>::from_iter(
            rows.iter().filter_map(|row| row.variant_of),
        ));
        let others =
            Vec::from_iter(rows.iter().filter(|row| row.variant_of.is_none()).map(|row| row.id));
        let (mut sql, kin) = (self.base.outlook.begin(""), self.base.outlook.kin());
        self.push_select(&mut sql, kin);
        sql.push(" and id = any(").push_bind(parents).push(") union all ");
        self.push_select(&mut sql, kin);
        sql.push(" and variant_of = any(").push_bind(others);
        sql.push(format!(") limit {}", MOST_VARIANTS + 1));
        fetch(db, sql).await
    }

    /// Long values are descriptions that nobody filters by, and are left behind where they would weigh.
    fn push_select(&self, sql: &mut Sql, source: &str) {
        sql.push(
            "select id, variant_of, category, least(price, sale_price) as price, coalesce(stock, 0) > 0 as in_stock, brand,
                    case when pg_column_size(attributes) < 1500 then attributes else (
                        select coalesce(jsonb_object_agg(key, value), '{}') from jsonb_each_text(attributes) where length(value) <= 200
                    ) end - ",
        );
        sql.push_bind(self.private.to_vec())
            .push(format!("::text[] as attributes from {source} own where true"));
    }
}

fn by_family(rows: Vec<Offer>, kin: &[Offer]) -> Vec<Offer> {
    let parents: HashMap<_, _> =
        kin.iter().filter(|one| one.variant_of.is_none()).map(|one| (one.id, one)).collect();
    let mut variants = HashMap::<Uuid, Vec<&Offer>>::new();
    kin.iter()
        .filter_map(|one| Some((one.variant_of?, one)))
        .for_each(|(id, one)| variants.entry(id).or_default().push(one));
    let mut offers = Vec::new();
    for row in rows {
        // A variant's offer is listed under the category of the row that it is found by.
        let own = variants.get(&row.id).into_iter().flatten();
        offers.extend(own.map(|&variant| Offer {
            category: row.category.clone(),
            ..variant.clone().inheriting(&row)
        }));
        offers.push(match row.variant_of.and_then(|id| parents.get(&id)) {
            Some(parent) => row.inheriting(parent),
            None => row,
        });
    }
    offers.sort_by_key(|offer| offer.id);
    offers
}

impl Offer {
    fn inheriting(mut self, parent: &Self) -> Self {
        for (id, value) in parent.attributes.iter() {
            self.attributes.entry(id.clone()).or_insert_with(|| value.clone());
        }
        Self { id: parent.id, brand: self.brand.or_else(|| parent.brand.clone()), ..self }
    }
}
