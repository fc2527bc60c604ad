//! Shopware names categories only by id.

use model::import::ImportField::*;

use super::{
    lists,
    table::{Dialect, List, Origin, Part, SHOP},
};
use crate::products::cells::Cells;

pub const SHOPWARE_6: Dialect = Dialect {
    origin: Origin::System("Shopware"),
    marks: &["product_number", "price_gross|price_net", "parent_id|tax_id|tax_rate"],
    fields: &[
        (Number, "product_number"),
        (Price, "price_gross|price_net"),
        (Category, ""),
        (VariantOf, "parent_id"),
        (Tags, ""),
    ],
    parts: &[(Part::Id, "id")],
    parent_id_prefix: Some(""),
    variants_inherit_price: true,
    ..SHOP
};

/// `EK` is the retail customers' group, and no cost.
pub const SHOPWARE_5: Dialect = Dialect {
    origin: Origin::System("Shopware"),
    marks: &["ordernumber", "mainnumber"],
    fields: &[
        (Number, "ordernumber"),
        (Details, "description_long|description"),
        (Price, "price_EK|price"),
        (Category, ""),
        (VariantOf, "mainnumber"),
        // Its suppliers are what the shop shows as manufacturers.
        (Brand, "supplier"),
    ],
    stand_ins: &[(Details, "description")],
    parts: &[(Part::Options, "additionalText")],
    lists: &[List::public(
        "configuratorOptions|configOptionName|propertyValueName",
        lists::with_bars,
    )],
    writes_false_as_blank: true,
    tidy: add_option_to_name,
    ..SHOP
};

/// The variants of one article all have its name.
fn add_option_to_name(cells: &mut Cells) {
    if !cells.options.is_empty() && !cells.text(Name).is_empty() {
        cells.set(Name, cells.name_as_variant_of(cells.text(Name)));
    }
}
