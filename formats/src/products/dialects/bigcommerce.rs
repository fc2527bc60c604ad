//! BigCommerce puts a product's variants, pictures and rules in rows below it. Each heading is here as its
//! present export and its older Bulk Edit have it.

use model::import::ImportField::*;

use super::{
    lists,
    table::{Categories, Dialect, List, Origin, Part, SHOP},
};
use crate::products::{
    cells::{Cells, Kind},
    extra::Extra,
};

pub const BIGCOMMERCE: Dialect = Dialect {
    origin: Origin::System("BigCommerce"),
    marks: &["Item|Item Type", "Inventory Tracking|Product Code/SKU"],
    fields: &[
        (Number, "SKU|Product Code/SKU"),
        (Name, "Name|Product Name"),
        (Price, "Price"),
        (Stock, "Current Stock|Current Stock Level"),
        // `Categories` has only ids.
        (Category, "Category"),
    ],
    parts: &[
        (Part::Kind, "Item|Item Type"),
        (Part::Options, "Options"),
        (Part::Tracker, "Inventory Tracking|Track Inventory"),
    ],
    kinds: &[
        ("variant", Kind::VariantOfTheAbove),
        ("sku", Kind::VariantOfTheAbove),
        ("image", Kind::NoProduct),
        ("video", Kind::NoProduct),
        ("rule", Kind::PriceRule),
    ],
    variants_inherit_price: true,
    uncounted: &["none"],
    counted_by_variants: &["variant", "by option"],
    categories: Categories { list: Some(';'), path: Some("/"), roots: &[], has_ids: true },
    lists: &[List::public("Options", lists::with_labels)],
    tidy,
    ..SHOP
};

/// The older export has a variant's options in place of its name.
fn tidy(cells: &mut Cells) {
    if cells.kind != Some(Kind::VariantOfTheAbove) {
        return;
    }
    let values = |options: Vec<(&str, &str)>| {
        options.into_iter().map(|(_, value)| value.to_owned()).collect()
    };
    cells.split_options(|options| values(lists::with_labels(options)));
    let name = cells.text(Name).to_owned();
    if name.starts_with('[') {
        let options = lists::with_brackets(&name);
        cells.attributes.extend(options.iter().map(|(name, value)| Extra::new(name, value, true)));
        cells.options = values(options);
        cells.set(Name, "");
    }
}
