//! Vendure's import file has a row for each variant, and only a product's first has its name.

use model::import::ImportField::*;

use super::table::{Dialect, Origin, Part, Rows, SHOP};
use crate::products::cells::Cells;

pub const VENDURE: Dialect = Dialect {
    origin: Origin::System("Vendure"),
    marks: &["optionGroups*", "optionValues*", "sku"],
    fields: &[(Name, "name|name:en|name:*"), (Details, "description|description:en|description:*")],
    parts: &[
        (Part::Handle, "slug|slug:en|slug:*"),
        (Part::Options, "optionValues|optionValues:en"),
        (Part::Tracker, "trackInventory"),
    ],
    rows: Rows::VariantsByName,
    uncounted: &["false"],
    tidy,
    ..SHOP
};

fn tidy(cells: &mut Cells) {
    cells.split_options(|options| options.split('|').map(str::to_owned).collect());
}
