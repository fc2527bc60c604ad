use model::catalogue::{Product, ProductForm};

use crate::prelude::*;

/// Keeps the editor's text, and shows beside each field what saving it again would overwrite.
pub fn explain(db: &Db, form: ProductForm, current: &Product) -> kit::Error {
    let changes = form.parse_changes(db.product_rules(), Some(&current.number));
    let theirs = changes.map_or_else(|_| current.clone(), |changes| changes.applied_to(current));
    let differing =
        current.fields().into_iter().zip(theirs.fields()).filter(|(saved, typed)| saved != typed);
    let notes = differing.map(|((field, saved), _)| match &*saved {
        "" => (field, "Now saved as blank.".to_owned()),
        saved => (field, format!("Now saved as “{saved}”.")),
    });
    Failure::new(409)
        .message("Someone else changed this product while you were editing it. Compare the fields, then save again.")
        .fields(notes)
        .value("version", current.version.to_string())
        .into()
}
