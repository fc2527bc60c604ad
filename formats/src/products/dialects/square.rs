//! Square's item library has a row for each variation, and a count for each location.

use model::import::ImportField::*;

use super::table::{Categories, Dialect, Origin, Part, Rows, SHOP};
use crate::products::cells::Cells;

/// Of the id in brackets that tells apart two categories of one name.
const ID_LENGTH: usize = 24;

pub const SQUARE: Dialect = Dialect {
    origin: Origin::System("Square"),
    marks: &["Token", "Item Name", "Variation Name"],
    fields: &[
        (Number, "SKU"),
        (Price, "Price"),
        (Stock, "Current Quantity *"),
        (Status, "Square Online Item Visibility|Visibility|Archived"),
        (Category, "Categories|Category"),
    ],
    parts: &[
        (Part::Options, "Variation Name"),
        (Part::PairName, "Option Name *"),
        (Part::PairValue, "Option Value *"),
    ],
    public: "Variation Name",
    no_option: Some("Regular"),
    rows: Rows::VariantsByName,
    status_words: &[("Square Online Item Visibility|Visibility", "unavailable", "hidden")],
    categories: Categories::listed(','),
    tidy,
    ..SHOP
};

fn tidy(cells: &mut Cells) {
    cells.blank_if(Price, "variable");
    cells.blank_if(Stock, "no");
    cells.rewrite(Category, |categories| {
        let is_id = |text: &str| {
            text.len() == ID_LENGTH && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
        };
        let ids = categories.split(['(', ')']).filter(|text| is_id(text));
        ids.take(10).fold(categories.to_owned(), |rest, id| rest.replace(&format!(" ({id})"), ""))
    });
}
