//! Akeneo adds the language, channel and currency to a heading, as in `description-en_US-ecommerce`.

use model::import::ImportField::*;

use super::table::{Categories, Dialect, Origin, SHOP};

pub const AKENEO: Dialect = Dialect {
    origin: Origin::System("Akeneo"),
    marks: &["enabled", "family", "groups"],
    fields: &[
        (Name, "name|name-en_*|name-*|title|title-en_*|title-*"),
        (Details, "description|description-en_US-ecommerce|description-en_*|description-*"),
        (Price, "price|price-*"),
        // It names a product model, and those are in another file. A variant's own row is complete.
        (VariantOf, ""),
    ],
    categories: Categories::listed(','),
    has_locale_columns: true,
    ..SHOP
};
