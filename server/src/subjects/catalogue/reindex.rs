//! Works out anew what products are searched by.

use sqlx::{PgConnection, PgExecutor};
use uuid::Uuid;

use super::{attribute_register::Register, edit, row, search::Indexed};
use crate::{Db, Result, ground::Tx};

const BATCH: usize = 500;

/// Indexes the products that a migration has left without terms.
pub async fn index_the_rest(db: &Db) -> Result {
    loop {
        let ids = unindexed(&db.pool, BATCH as i64).await?;
        if ids.is_empty() {
            return Ok(());
        }
        let mut tx = db.pool.begin().await?;
        edit::lock(&mut tx).await?;
        index(db, &mut tx, &ids).await?;
        tx.commit().await?;
    }
}

/// Likewise, for a transaction that has the tables to itself.
pub async fn index_the_rest_within(db: &Db, tx: &mut PgConnection) -> Result {
    let ids = unindexed(&mut *tx, i64::MAX).await?;
    index(db, tx, &ids).await
}

async fn unindexed(executor: impl PgExecutor<'_>, most: i64) -> Result<Vec<Uuid>> {
    let ids = sqlx::query_scalar!("select id from products where terms is null limit $1", most);
    Ok(ids.fetch_all(executor).await?)
}

/// For attributes that have become public or private.
pub async fn index_holders(db: &Db, tx: &mut Tx, attributes: &[String]) -> Result {
    if attributes.is_empty() {
        return Ok(());
    }
    let ids = sqlx::query_scalar!("select id from products where attributes ?| $1", attributes);
    let ids = ids.fetch_all(&mut **tx).await?;
    index(db, tx, &ids).await
}

/// `tx` must hold the catalogue's lock.
pub(super) async fn index(db: &Db, tx: &mut PgConnection, ids: &[Uuid]) -> Result {
    let register = Register::load(&mut *tx).await?;
    for batch in ids.chunks(BATCH) {
        let (mut ids, mut name_keys, mut terms, mut words) = (vec![], vec![], vec![], vec![]);
        for product in row::by_ids(db, &mut *tx, batch).await? {
            let indexed = Indexed::of(&product, |name| register.shows(name));
            ids.push(product.id.0);
            name_keys.push(indexed.name_key);
            terms.push(indexed.terms);
            words.extend(indexed.words);
        }
        words.sort_unstable();
        words.dedup();
        Indexed::learn(&mut *tx, &words).await?;
        sqlx::query!(
            "update products set name_key = new.name_key, terms = new.terms::tsvector
             from unnest($1::uuid[], $2::text[], $3::text[]) as new (id, name_key, terms)
             where products.id = new.id and products.id = any($1)",
            &ids,
            &name_keys,
            &terms,
        )
        .execute(&mut *tx)
        .await?;
    }
    Ok(())
}
