//! Medusa writes a row for each variant, and a column of prices for each currency.

use model::import::ImportField::*;

use super::table::{Dialect, Origin, Part, PriceUnit, Rows, SHOP};

pub const MEDUSA_2: Dialect = Dialect {
    origin: Origin::System("Medusa"),
    marks: &["Product Handle", "Product Title", "Variant Price *"],
    fields: &[
        (Number, "Variant SKU"),
        (Price, "Variant Price|Price|Variant Price *|Price *"),
        (Stock, "Variant Inventory Quantity"),
        (Category, "Product Category 1 Name|Product Collection Title|Product Type"),
        (Barcode, "Variant Barcode|Variant EAN|Variant UPC"),
        (Tags, "Product Tag *"),
    ],
    stand_ins: &[
        (Details, "Product Subtitle"),
        (Category, "Product Collection Title|Product Type"),
    ],
    parts: &[
        (Part::Handle, "Product Handle"),
        (Part::Options, "Variant Option * Value|Option * Value"),
        (Part::PairName, "Variant Option * Name|Option * Name"),
        (Part::PairValue, "Variant Option * Value|Option * Value"),
        (Part::MoreTags, "Product Tag *"),
        (Part::Tracker, "Variant Manage Inventory"),
    ],
    rows: Rows::VariantsByHandle,
    no_option: Some("Default option value"),
    uncounted: &["false"],
    ..SHOP
};

/// Until April 2023 it wrote cents.
pub const MEDUSA_1: Dialect = Dialect {
    marks: &["Product Handle", "Product Title", "Variant Title"],
    price_unit: PriceUnit::Either,
    ..MEDUSA_2
};
