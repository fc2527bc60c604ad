use model::catalogue::{Product, ProductForm, ProductNumber};

use crate::prelude::*;

/// Keeps the editor's text, and shows beside each field what saving it again would overwrite.
pub async fn explain(db: &Db, form: ProductForm, current: &Product) -> Result<Failure> {
    let changes = form.parse_changes(db.product_rules(), Some(&current.number))?;
    let contact =
        catalogue::contact(db, current).await?.map(|contact| contact.name).unwrap_or_default();
    let notes = current.differences_from(Some(&changes.applied_to(current))).into_iter().map(
        |difference| {
            let saved = match (difference.field.as_str(), current.price, current.sale_price) {
                ("contact", ..) => contact.clone(),
                ("status", ..) if current.is_published() => {
                    t!("published" as "state of a product").to_owned()
                }
                ("status", ..) => t!("draft" as "state of a product").to_owned(),
                ("price", Some(price), _) | ("sale_price", _, Some(price)) => price.as_typed(),
                _ => difference.after,
            };
            let note = if saved.is_empty() {
                t!("Now saved as blank.").to_owned()
            } else {
                t!("Now saved as “{value}”.", value = saved)
            };
            (difference.field, note)
        },
    );
    Ok(Failure::new(409)
        .message(t!("Someone else changed this product while you were editing it. Compare the fields, then save again."))
        .fields(notes)
        .value("version", current.version.to_string()))
}

/// For a form that has only a part of the product, and so cannot show what has changed.
pub async fn save_part(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
    changes: ProductForm,
) -> Result {
    match catalogue::update(db, actor, number, changes).await {
        Err(server::Error::StaleProduct(current)) => {
            let message = t!(
                "Someone else changed this product while you were editing it. Look at its history, then save again."
            );
            Err(Failure::new(409)
                .message(message)
                .value("version", current.version.to_string())
                .into())
        }
        outcome => keeping_form(outcome).map(drop),
    }
}
