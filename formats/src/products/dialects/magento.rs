//! Magento repeats a product for each store view, and lists a configurable product's variants in its own row.

use model::import::ImportField::*;

use super::{
    lists,
    table::{Categories, Dialect, List, Origin, Part, Rows, SHOP},
};
use crate::products::cells::Kind;

pub const MAGENTO_2: Dialect = Dialect {
    origin: Origin::System("Magento"),
    marks: &["sku", "store_view_code|attribute_set_code|product_online"],
    fields: &[(Number, "sku"), (Price, "price"), (Status, "product_online|status|visibility")],
    stand_ins: &[(Details, "short_description")],
    parts: &[
        (Part::Kind, "product_type"),
        (Part::View, "store_view_code"),
        (Part::Children, "configurable_variations"),
    ],
    rows: Rows::ProductsThatRunOn,
    kinds: &[
        ("configurable", Kind::CountedByParts),
        ("grouped", Kind::CountedByParts),
        ("bundle", Kind::CountedByParts),
    ],
    lists: &[List {
        is_public: false,
        ..List::public("additional_attributes", lists::with_equals)
    }],
    status_words: &[
        ("visibility", "1", "not visible individually"),
        ("visibility", "2", "visible"),
        ("visibility", "3", "visible"),
        ("visibility", "4", "visible"),
    ],
    categories: Categories {
        list: Some(','),
        path: Some("/"),
        roots: &["Default Category"],
        has_ids: true,
    },
    ..SHOP
};

pub const MAGENTO_1: Dialect = Dialect {
    marks: &["sku", "_attribute_set", "_type", "_store"],
    parts: &[
        (Part::Kind, "_type"),
        (Part::View, "_store"),
        (Part::Children, "_super_products_sku"),
    ],
    categories: Categories { list: None, ..MAGENTO_2.categories },
    ..MAGENTO_2
};
