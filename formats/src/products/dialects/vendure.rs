//! Vendure's import file has a row for each variant, and only a product's first has its name.

use model::import::ImportField::*;

use super::{
    lists,
    table::{Dialect, List, Origin, Part, Rows, SHOP},
};
use crate::products::cells::Cells;

pub const VENDURE: Dialect = Dialect {
    origin: Origin::System("Vendure"),
    marks: &["optionGroups*", "optionValues*", "sku"],
    fields: &[(Name, "name|name:en|name:*"), (Details, "description|description:en|description:*")],
    parts: &[
        (Part::Handle, "slug|slug:en|slug:*"),
        (Part::Options, "optionValues|optionValues:en"),
        (Part::PairName, "optionGroups|optionGroups:en"),
        (Part::PairValue, "optionValues|optionValues:en"),
        (Part::Tracker, "trackInventory"),
    ],
    rows: Rows::VariantsByName,
    uncounted: &["false", "0", "no"],
    between_options: Some('|'),
    // A facet can be private, and the file does not say.
    lists: &[
        List { is_public: false, ..List::public("facets|facets:en", lists::with_bars) },
        List {
            headings: "variantFacets|variantFacets:en",
            split: lists::with_bars,
            is_public: false,
            is_variants: true,
        },
    ],
    tidy,
    ..SHOP
};

fn tidy(cells: &mut Cells) {
    cells.split_options(|options| options.split('|').map(str::to_owned).collect());
}
