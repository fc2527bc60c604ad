//! What WooCommerce's exporter does to its cells, undone.

use std::collections::HashMap;

use html_escape::decode_html_entities;
use model::import::ImportField::*;

use super::{
    cells::Cells,
    layout::Layout,
    shop_columns::woocommerce::{ID, KIND, SHORT_DESCRIPTION},
};
use crate::sheet::Row;

/// The numbers of the products that have variants, by id. A variant may name its product as `id:741`.
#[derive(Default)]
pub struct Parents(HashMap<u64, String>);

impl Parents {
    pub fn note(&mut self, layout: &Layout, row: &Row) {
        let text = |column: Option<usize>| column.map_or("", |column| row.text(column));
        let number = text(layout.column(Number));
        if let Ok(id) = text(layout.named(ID)).parse()
            && text(layout.named(KIND)).contains("variable")
            && !number.is_empty()
        {
            self.0.insert(id, model::import::glimpse(number));
        }
    }
}

pub fn cells(layout: &Layout, parents: &Parents, row: Row) -> Cells {
    let id = layout.named(ID).map(|column| row.text(column).to_owned());
    let short = layout.named(SHORT_DESCRIPTION).map(|column| row.text(column).to_owned());
    let mut cells = Cells::of(layout, row);
    cells.rewrite(Details, |details| {
        short.filter(|_| details.is_empty()).unwrap_or_else(|| details.to_owned())
    });
    if let Some(id) = id.filter(|_| cells.text(Number).is_empty()) {
        cells.set(Number, id);
    }
    cells.rewrite(VariantOf, |parent| match parent.strip_prefix("id:") {
        Some(id) => {
            id.parse().ok().and_then(|id| parents.0.get(&id)).map_or(id, String::as_str).to_owned()
        }
        None => parent.to_owned(),
    });
    cells.rewrite(Name, |name| decode_html_entities(name).into_owned());
    cells.rewrite(Details, |details| {
        details.split(r"\\n").map(|part| part.replace(r"\n", "\n")).collect::<Vec<_>>().join(r"\n")
    });
    cells.rewrite(Stock, |stock| if stock == "parent" { "" } else { stock }.to_owned());
    cells.rewrite(Category, |categories| {
        let end = categories
            .match_indices(',')
            .map(|(at, _)| at)
            .find(|&at| !categories[..at].ends_with('\\'));
        decode_html_entities(&categories[..end.unwrap_or(categories.len())].replace(r"\,", ","))
            .into_owned()
    });
    cells
}
