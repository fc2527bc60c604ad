//! The Products sheet of OpenCart's Export/Import tool, or its `product` table. Categories are only ids.

use model::import::ImportField::*;

use super::table::{Dialect, Origin, Part, SHOP};

pub const OPENCART: Dialect = Dialect {
    origin: Origin::System("OpenCart"),
    marks: &["product_id", "model", "subtract|stock_status_id"],
    fields: &[
        (Number, "sku|model"),
        (Name, "name(en-gb)|name(en*|name"),
        (Details, "description(en-gb)|description(en*|description"),
        (Category, "category_name"),
        (Tags, "tags(en-gb)|tags(en*|tags|tag"),
    ],
    stand_ins: &[(Number, "model")],
    parts: &[(Part::Tracker, "subtract")],
    uncounted: &["false", "0"],
    ..SHOP
};
