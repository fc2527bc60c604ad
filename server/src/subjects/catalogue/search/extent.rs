//! How large the catalogue is, which decides how to search it.

use crate::{Db, Result, services::cache::Weight};

#[derive(Clone, Copy)]
pub struct Extent {
    /// Exact up to [`Self::COUNTED`], and an estimate beyond.
    pub products: usize,
    pub has_variants: bool,
}

impl Extent {
    pub const COUNTED: usize = 10_000;

    pub async fn read(db: &Db) -> Result<Self> {
        let row = sqlx::query!(
            r#"select (select count(*) from (select from current_products limit $1) first) as "counted!",
                      (select reltuples::bigint from pg_class where oid = 'products'::regclass) as "estimate!",
                      (select variant_of from products where variant_of is not null order by variant_of limit 1) as parent"#,
            Self::COUNTED as i64 + 1,
        );
        let row = row.fetch_one(&db.pool).await?;
        let is_whole = row.counted as usize <= Self::COUNTED;
        let products = if is_whole { row.counted } else { row.estimate.max(row.counted) };
        Ok(Self { products: products as usize, has_variants: row.parent.is_some() })
    }
}

impl Weight for Extent {
    fn weight(&self) -> usize {
        size_of::<Self>()
    }
}
