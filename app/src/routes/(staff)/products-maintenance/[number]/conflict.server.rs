use model::catalogue::{Product, ProductForm};

use crate::prelude::*;

/// Keeps the editor's text, and shows beside each field what saving it again would overwrite.
pub async fn explain(db: &Db, form: ProductForm, current: &Product) -> Result<Failure> {
    let changes = form.parse_changes(db.product_rules(), Some(&current.number))?;
    let contact =
        catalogue::contact(db, current).await?.map(|contact| contact.name).unwrap_or_default();
    let notes = current.differences_from(Some(&changes.applied_to(current))).into_iter().map(
        |difference| {
            let saved = if difference.field == "contact" { &contact } else { &difference.after };
            let note = if saved.is_empty() {
                "Now saved as blank.".to_owned()
            } else {
                format!("Now saved as “{saved}”.")
            };
            (difference.field, note)
        },
    );
    Ok(Failure::new(409)
        .message("Someone else changed this product while you were editing it. Compare the fields, then save again.")
        .fields(notes)
        .value("version", current.version.to_string()))
}
