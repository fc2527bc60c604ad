//! The published products, in pages for search engines.

use time::OffsetDateTime;

use super::number_key::number_key;
use crate::{
    Actor, Db, Result,
    services::rules::{Operation, Resource},
};

const PAGE: i64 = 10_000;

pub struct Entry {
    pub number: String,
    pub updated_at: OffsetDateTime,
}

/// The number that each page follows, for every page but the first.
pub async fn page_breaks(db: &Db, actor: &Actor) -> Result<Vec<String>> {
    actor.require(Operation::List, Resource::PublishedProduct)?;
    let breaks = sqlx::query_scalar!(
        r#"with recursive breaks (key, number) as (
               select ''::bytea, ''::text
               union all
               select last.* from breaks, lateral (
                   select number_key, number from published_products where number_key > key
                   order by number_key offset $1::bigint - 1 limit 1
               ) last
           )
           select number as "number!" from breaks
           where key <> '' and exists (select from published_products where number_key > key offset 0)"#,
        PAGE,
    );
    Ok(db
        .memos()
        .lists
        .get(db, "sitemap", || async { Ok(breaks.fetch_all(&db.pool).await?) })
        .await?
        .to_vec())
}

pub async fn page(db: &Db, actor: &Actor, after: &str) -> Result<Vec<Entry>> {
    actor.require(Operation::List, Resource::PublishedProduct)?;
    let entries = sqlx::query_as!(
        Entry,
        r#"select number as "number!", updated_at as "updated_at!" from published_products
           where number_key > $1 order by number_key limit $2"#,
        number_key(after),
        PAGE,
    );
    Ok(entries.fetch_all(&db.pool).await?)
}
