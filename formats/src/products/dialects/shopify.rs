//! Shopify writes a row for each variant or extra picture, and only a product's first row has its own fields.
//! Each heading is here in its older and its newer wording.

use model::import::ImportField::*;

use super::table::{Dialect, Origin, Part, Rows, SHOP};

pub const SHOPIFY: Dialect = Dialect {
    origin: Origin::System("Shopify"),
    marks: &[
        "Handle|URL handle",
        "Option1 Value|Variant SKU|Variant Price|Body (HTML)|Inventory tracker|Published on online store",
    ],
    fields: &[
        (Number, "Variant SKU|SKU"),
        (Price, "Variant Price|Price"),
        (Stock, "Variant Inventory Qty|Inventory quantity"),
        (Status, "Status|Published|Published on online store"),
        (Category, "Type|Product Category"),
        // The price is what a customer pays, and `Compare At Price` what it was.
        (SalePrice, ""),
        (Brand, "Vendor"),
        (Barcode, "Variant Barcode|Variant Barcodes|Barcode|Barcodes"),
    ],
    stand_ins: &[(Category, "Product Category")],
    parts: &[
        (Part::Handle, "Handle|URL handle"),
        (Part::Options, "Option1 Value|Option2 Value|Option3 Value"),
        (Part::PairName, "Option1 Name|Option2 Name|Option3 Name"),
        (Part::PairValue, "Option1 Value|Option2 Value|Option3 Value"),
        (Part::Tracker, "Variant Inventory Tracker|Inventory tracker"),
    ],
    rows: Rows::VariantsByHandle,
    uncounted: &[""],
    no_option: Some("Default Title"),
    ..SHOP
};
