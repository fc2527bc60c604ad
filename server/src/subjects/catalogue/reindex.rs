use super::{edit, row, search::Indexed};
use crate::{Db, Result};

/// Indexes the products that a migration has left without terms.
pub async fn index_the_rest(db: &Db) -> Result {
    loop {
        let ids = sqlx::query_scalar!("select id from products where terms is null limit 200");
        let ids = ids.fetch_all(&db.pool).await?;
        if ids.is_empty() {
            return Ok(());
        }
        let mut tx = db.pool.begin().await?;
        edit::lock(&mut tx).await?;
        for product in row::by_ids(db, &mut *tx, &ids).await? {
            let indexed = Indexed::of(&product);
            Indexed::learn(&mut *tx, &indexed.words).await?;
            sqlx::query!(
                "update products set name_key = $2, terms = array_to_tsvector(string_to_array($3, ' ')) where id = $1",
                product.id.0,
                indexed.name_key,
                indexed.terms,
            )
            .execute(&mut *tx)
            .await?;
        }
        tx.commit().await?;
    }
}
