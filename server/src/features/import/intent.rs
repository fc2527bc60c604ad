use formats::products::Entry;
use model::catalogue::{NewProduct, Product};
use uuid::Uuid;

use crate::{Db, Error, Result, subjects::catalogue::number_key};

/// The product as the entry would leave it.
pub fn intended(db: &Db, entry: Entry, stored: Option<&Product>) -> Result<Product> {
    let Entry { number, mut changes, name_if_new, unconverted, .. } = entry;
    let Some(stored) = stored else {
        // With no name the row is wrong, and is only staged so that its number is checked.
        let name = changes
            .name
            .take()
            .or(name_if_new)
            .map_or_else(|| "(no name)".parse(), Ok)
            .map_err(Error::internal)?;
        let number = number.ok_or_else(|| Error::internal("an entry has no number"))?;
        return Ok(NewProduct { number, name, rest: changes }
            .into_product(Uuid::now_v7().into(), &db.product_rules().currency));
    };
    let mut product = changes.applied_to(stored);
    if unconverted.is_some_and(|details| details == stored.details) {
        product.details.clone_from(&stored.details);
    }
    if product.variant_of.as_deref().map(number_key) == stored.variant_of.as_deref().map(number_key)
    {
        product.variant_of.clone_from(&stored.variant_of);
    }
    Ok(product)
}
