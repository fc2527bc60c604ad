//! BigCommerce puts a product's variants, pictures and rules in rows below it. Each heading is here as its
//! present export and its older Bulk Edit have it.

use model::import::ImportField::*;

use super::table::{Categories, Dialect, Origin, Part, SHOP};
use crate::products::cells::{Cells, Kind};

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
        ("rule", Kind::NoProduct),
    ],
    variants_inherit_price: true,
    uncounted: &["none"],
    counted_by_variants: &["variant", "by option"],
    categories: Categories { list: Some(';'), path: Some("/"), roots: &[], has_ids: true },
    tidy,
    ..SHOP
};

/// The options are `Type=Swatch|Name=Color|Value=Red[#f00]Type=…`, or in place of the name, `[RB]Size=S,[CS]Color=Red:#f00`.
fn tidy(cells: &mut Cells) {
    if cells.kind != Some(Kind::VariantOfTheAbove) {
        return;
    }
    cells.split_options(|options| values(options, "|Value=", &["Type=", "[", "\n"]));
    if cells.text(Name).starts_with('[') {
        cells.options = values(cells.text(Name), "=", &[",[", ":#"]);
        cells.set(Name, "");
    }
}

fn values(text: &str, before: &str, after: &[&str]) -> Vec<String> {
    let value = |rest: &str| {
        let end = after.iter().filter_map(|mark| rest.find(mark)).min();
        rest[..end.unwrap_or(rest.len())].to_owned()
    };
    text.split(before).skip(1).map(value).collect()
}
