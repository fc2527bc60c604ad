//! What WooCommerce's exporter does to its cells, undone.

use std::collections::HashMap;

use html_escape::decode_html_entities;
use model::import::ImportField::*;

use super::{entry::Record, layout::Layout};
use crate::sheet::Row;

/// The numbers of the products that have variants, by id. A variant may name its product as `id:741`.
#[derive(Default)]
pub struct Parents(HashMap<u64, String>);

impl Parents {
    pub fn note(&mut self, layout: &Layout, row: &Row) {
        let text = |column: Option<usize>| column.map_or("", |column| row.text(column));
        let number = text(layout.column(Number));
        if let Ok(id) = text(layout.named("id")).parse()
            && text(layout.named("type typ tipo")).contains("variable")
            && !number.is_empty()
        {
            self.0.insert(id, model::import::glimpse(number));
        }
    }
}

pub fn record(layout: &Layout, parents: &Parents, row: Row) -> Record {
    let id = layout.named("id").map(|column| row.text(column).to_owned());
    let short = layout.named("shortdescription").map(|column| row.text(column).to_owned());
    let mut record = Record::of(layout, row);
    record.rewrite(Details, |details| {
        short.filter(|_| details.is_empty()).unwrap_or_else(|| details.to_owned())
    });
    if let Some(id) = id.filter(|_| record.text(Number).is_empty()) {
        record.set(Number, id);
    }
    record.rewrite(VariantOf, |parent| match parent.strip_prefix("id:") {
        Some(id) => {
            id.parse().ok().and_then(|id| parents.0.get(&id)).map_or(id, String::as_str).to_owned()
        }
        None => parent.to_owned(),
    });
    record.rewrite(Name, |name| decode_html_entities(name).into_owned());
    record.rewrite(Details, |details| {
        details.split(r"\\n").map(|part| part.replace(r"\n", "\n")).collect::<Vec<_>>().join(r"\n")
    });
    record.rewrite(Stock, |stock| if stock == "parent" { "" } else { stock }.to_owned());
    record.rewrite(Category, |categories| {
        let end = categories
            .match_indices(',')
            .map(|(at, _)| at)
            .find(|&at| !categories[..at].ends_with('\\'));
        decode_html_entities(&categories[..end.unwrap_or(categories.len())].replace(r"\,", ","))
            .into_owned()
    });
    record
}
