use model::catalogue::ProductForm;

use super::maintain::insert;
use crate::{Actor, Db, Error, Result, db::Tx};

/// Fills an empty catalogue with the products of the Magical Products Company.
pub async fn add_samples(db: &Db, tx: &mut Tx) -> Result {
    if sqlx::query!("select id from products limit 1").fetch_optional(&mut **tx).await?.is_some() {
        return Ok(());
    }
    let samples: Vec<ProductForm> =
        serde_json::from_str(include_str!("samples.json")).map_err(Error::internal)?;
    for mut sample in samples {
        if db.product_rules().currency.decimals == 0 {
            sample.price = sample.price.map(|price| price.replace('.', ""));
        }
        insert(db, tx, &Actor::System, sample.parse_new(db.product_rules())?).await?;
    }
    Ok(())
}
