use model::catalogue::ProductForm;

use super::{
    edit::Edit,
    maintain::insert,
    pictures::Prepared,
    sample_pictures::{DRAWINGS, SIDE},
};
use crate::{Actor, Db, Error, Result, ground::Tx};

/// Fills an empty catalogue with the products of the Magical Products Company, and commits `tx`.
pub async fn add_samples(db: &Db, tx: Tx) -> Result {
    let mut edit = Edit::within(db, tx, &Actor::System).await?;
    let is_empty = sqlx::query!("select id from products limit 1")
        .fetch_optional(&mut *edit.tx)
        .await?
        .is_none();
    for mut sample in samples()?.into_iter().filter(|_| is_empty) {
        if db.product_rules().currency.decimals == 0 {
            sample.price = sample.price.map(|price| price.replace('.', ""));
        }
        let product = insert(&mut edit, sample.parse_new(db.product_rules())?).await?;
        for (_, alt, png) in DRAWINGS.iter().filter(|(name, ..)| name.starts_with(&product.number))
        {
            Prepared::square_png(png, SIDE).store(&mut edit, product.id.0, alt).await?;
        }
    }
    edit.commit().await
}

/// Whether visitors can see a product that is not a sample.
pub async fn has_own_products(db: &Db) -> Result<bool> {
    let names: Vec<_> = samples()?.into_iter().filter_map(|sample| sample.name).collect();
    let own = sqlx::query!(
        "select id from offered_products(null) where name <> all ($1) limit 1",
        &names
    );
    Ok(own.fetch_optional(&db.pool).await?.is_some())
}

fn samples() -> Result<Vec<ProductForm>> {
    serde_json::from_str(include_str!("samples.json")).map_err(Error::internal)
}
