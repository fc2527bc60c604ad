//! An RSS or Atom feed, as a table whose headings are the names of its items' elements.

use std::{
    collections::{BTreeMap, HashMap},
    mem,
    ops::ControlFlow,
};

use locale::t;
use quick_xml::events::Event;

use super::{
    Cell, Gathering, LARGEST_ROW, MOST_COLUMNS, Result, Row, Source, Table, Visit, decode::Text,
    markup, too_long, too_wide, unreadable,
};

const DEEPEST: usize = 100;

pub struct Feed {
    text: Text,
    /// By name.
    columns: HashMap<String, usize>,
}

/// One that stands directly in an item. The price in `g:shipping` is not the product's.
struct Element {
    name: String,
    /// As `g:id` has, which then counts for more than Atom's own `id`.
    has_prefix: bool,
    text: String,
}

impl Feed {
    pub fn open(mut text: Text) -> Result<Self> {
        let mut columns = HashMap::new();
        each_item(&mut text, |row, item| {
            for Element { name, .. } in item {
                let next = columns.len();
                columns.entry(name).or_insert(next);
            }
            if columns.len() > MOST_COLUMNS {
                Err(too_wide(row))
            } else {
                Ok(ControlFlow::Continue(()))
            }
        })?;
        Ok(Self { text, columns })
    }
}

impl Source for Feed {
    fn tables(&self) -> Vec<Table> {
        vec![Table { description: "XML".to_owned(), sheet: None, separator: None }]
    }

    fn read(&mut self, _: usize, visit: &mut Visit) -> Result {
        let mut headings = Gathering::default();
        for (name, &column) in &self.columns {
            headings.place(1, column, Cell::Text(name.clone()))?;
        }
        if Row::emit(1, headings.finish(), visit).is_break() {
            return Ok(());
        }
        each_item(&mut self.text, |row, mut item| {
            // The one that counts comes first.
            item.sort_by_key(|element| !element.has_prefix);
            let mut texts = BTreeMap::<usize, String>::new();
            for Element { name, text, .. } in item {
                let Some(&column) = self.columns.get(&name) else { continue };
                let own = texts.entry(column).or_default();
                if model::trim(own).is_empty() {
                    *own = text;
                } else if name.starts_with("additional_") {
                    own.extend(["\n", &text]);
                }
            }
            let mut cells = Gathering::default();
            for (column, text) in texts {
                cells.place(row, column, Cell::Text(text))?;
            }
            Ok(Row::emit(row, cells.finish(), visit))
        })
    }

    fn is_for_spreadsheets(&self) -> bool {
        false
    }
}

/// Numbered from 2, as if the names were row 1.
fn each_item(
    text: &mut Text,
    mut visit: impl FnMut(u32, Vec<Element>) -> Result<ControlFlow<()>>,
) -> Result {
    let (mut row, mut depth, mut item_depth, mut bytes) = (1, 0_usize, None, 0);
    let mut item: Vec<Element> = Vec::new();
    markup::each_event(text.rewound()?, |event| {
        match &event {
            Event::Start(tag) => {
                depth += 1;
                let name = tag.local_name();
                let name: &str = name.as_ref();
                match item_depth {
                    None if matches!(name, "item" | "entry") => {
                        (row, item_depth, bytes) = (row + 1, Some(depth), 0);
                    }
                    Some(own) if depth == own + 1 => {
                        bytes += name.len();
                        let has_prefix = tag.name().prefix().is_some();
                        item.push(Element {
                            name: name.to_owned(),
                            has_prefix,
                            text: String::new(),
                        });
                    }
                    _ => {}
                }
            }
            Event::End(_) => {
                let has_ended = item_depth.take_if(|own| *own == depth).is_some();
                depth = depth.saturating_sub(1);
                if has_ended {
                    return visit(row, mem::take(&mut item));
                }
            }
            other => {
                if let Some(element) = item.last_mut().filter(|_| item_depth < Some(depth)) {
                    let text = markup::text_of(other)?;
                    bytes += text.len();
                    element.text += &text;
                }
            }
        }
        match (bytes, item.len()) {
            (LARGEST_ROW.., _) => Err(too_long(row)),
            (_, MOST_COLUMNS..) => Err(too_wide(row)),
            _ if depth > DEEPEST => Err(unreadable(t!("its elements are nested too deeply"))),
            _ => Ok(ControlFlow::Continue(())),
        }
    })
}
