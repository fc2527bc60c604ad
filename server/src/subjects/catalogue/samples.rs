use model::catalogue::ProductForm;

use super::{edit::Edit, maintain::insert};
use crate::{Actor, Db, Error, Result, ground::Tx};

/// Fills an empty catalogue with the products of the Magical Products Company, and commits `tx`.
pub async fn add_samples(db: &Db, tx: Tx) -> Result {
    let mut edit = Edit::within(db, tx, &Actor::System).await?;
    let is_empty = sqlx::query!("select id from products limit 1")
        .fetch_optional(&mut *edit.tx)
        .await?
        .is_none();
    let samples: Vec<ProductForm> =
        serde_json::from_str(include_str!("samples.json")).map_err(Error::internal)?;
    for mut sample in samples.into_iter().filter(|_| is_empty) {
        if db.product_rules().currency.decimals == 0 {
            sample.price = sample.price.map(|price| price.replace('.', ""));
        }
        insert(&mut edit, sample.parse_new(db.product_rules())?).await?;
    }
    edit.commit().await
}
