use model::import::ImportField;

use super::layout::Layout;
use crate::sheet::{Cell, Row};

/// A cell for each field that the file has.
#[derive(Clone)]
pub struct Cells {
    pub row: u32,
    cells: [Option<Cell>; ImportField::ALL.len()],
}

impl Cells {
    pub fn of(layout: &Layout, row: Row) -> Self {
        let cell = |column: usize| row.cells.get(column).cloned().unwrap_or_default();
        let cells = std::array::from_fn(|index| layout.column(ImportField::ALL[index]).map(cell));
        let mut own = Self { row: row.number, cells };
        if let Some(Cell::Text(details)) = &mut own.cells[ImportField::Details as usize] {
            for &column in &layout.more_details {
                if let Some(Cell::Text(more)) = row.cells.get(column) {
                    details.push_str(more);
                }
            }
        }
        own
    }

    /// `None` if the file has no such column.
    pub fn get(&self, field: ImportField) -> Option<&Cell> {
        self.cells[field as usize].as_ref()
    }

    pub fn text(&self, field: ImportField) -> &str {
        self.get(field).map_or("", Cell::text)
    }

    pub fn set(&mut self, field: ImportField, text: impl Into<String>) {
        self.cells[field as usize] = Some(Cell::Text(text.into()));
    }

    /// Rewrites a cell, if it is text.
    pub fn rewrite(&mut self, field: ImportField, change: impl FnOnce(&str) -> String) {
        if let Some(Cell::Text(text)) = &mut self.cells[field as usize] {
            *text = change(model::trim(text));
        }
    }

    pub fn copy(&mut self, field: ImportField, from: &Self) {
        self.cells[field as usize].clone_from(&from.cells[field as usize]);
    }

    pub fn remove(&mut self, field: ImportField) {
        self.cells[field as usize] = None;
    }
}
