use model::import::{ImportField, Problem};

use super::{extra::Extra, links::Link, numbering::slug, sale::Sale, translations::Translated};
use crate::sheet::Cell;

const FIELDS: usize = ImportField::ALL.len();

/// One product as the file has it: a cell for each field that has a column, and what bears on them.
#[derive(Clone, Default)]
pub struct Cells {
    pub row: u32,
    pub kind: Option<Kind>,
    pub options: Vec<String>,
    pub status: Verdict,
    /// For a new product whose own cell is blank.
    pub spare_name: Option<String>,
    pub sale: Sale,
    pub attributes: Vec<Extra>,
    pub translations: Vec<Translated>,
    pub pictures: Vec<Link>,
    /// `None` if the file has no such column.
    pub organisations: Option<Cell>,
    /// Whether it only adds pictures to an earlier row's product.
    pub is_addition: bool,
    cells: [Option<Cell>; FIELDS],
    /// The blanks that stand for no value, and so replace a stored one.
    cleared: [bool; FIELDS],
}

/// What a system says that a row is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Its variants have the prices.
    PricedByVariants,
    /// Its parts have the counts, and it is exported with 0.
    CountedByParts,
    VariantOfTheAbove,
    /// It sets the price of the variant that has its number, from the product's.
    PriceRule,
    NoProduct,
}

impl Kind {
    pub fn follows_its_product(self) -> bool {
        matches!(self, Self::VariantOfTheAbove | Self::PriceRule | Self::NoProduct)
    }
}

/// What a row's status columns come to.
#[derive(Clone, Default)]
pub enum Verdict {
    #[default]
    Unsaid,
    Published,
    /// With the column and cell that say so.
    Withheld(String),
    Unclear(Problem),
}

impl Cells {
    /// `cell` gives `None` for a field that has no column.
    pub fn new(row: u32, cell: impl Fn(ImportField) -> Option<Cell>) -> Self {
        Self {
            row,
            cells: std::array::from_fn(|index| cell(ImportField::ALL[index])),
            ..Self::default()
        }
    }

    /// `None` if there are no pictures to add.
    pub fn adding(row: u32, number: &str, pictures: Vec<Link>) -> Option<Self> {
        let mut cells = Self { row, is_addition: true, pictures, ..Self::default() };
        cells.set(ImportField::Number, number);
        (!cells.pictures.is_empty()).then_some(cells)
    }

    /// `None` if the file has no such column.
    pub fn get(&self, field: ImportField) -> Option<&Cell> {
        self.cells[field as usize].as_ref()
    }

    pub fn text(&self, field: ImportField) -> &str {
        self.get(field).map_or("", Cell::text)
    }

    pub fn is_cleared(&self, field: ImportField) -> bool {
        self.cleared[field as usize]
    }

    pub fn name_as_variant_of(&self, product: &str) -> String {
        if self.options.is_empty() {
            format!("{product} - {}", self.text(ImportField::Number))
        } else {
            format!("{product} - {}", self.options.join(" / "))
        }
    }

    pub fn number_as_variant_of(&self, product: &str) -> String {
        format!("{product}-{}", slug(&self.options.join(" ")))
    }

    pub fn set(&mut self, field: ImportField, text: impl Into<String>) {
        self.put(field, Cell::Text(text.into()));
    }

    pub fn put(&mut self, field: ImportField, cell: Cell) {
        self.cells[field as usize] = Some(cell);
    }

    /// Rewrites a cell, if it is text.
    pub fn rewrite(&mut self, field: ImportField, change: impl FnOnce(&str) -> String) {
        if let Some(Cell::Text(text)) = &mut self.cells[field as usize] {
            *text = change(model::trim(text));
        }
    }

    pub fn blank_if(&mut self, field: ImportField, word: &str) {
        if self.text(field).eq_ignore_ascii_case(word) {
            self.set(field, "");
        }
    }

    /// For a system that has them all in one cell.
    pub fn split_options(&mut self, split: impl Fn(&str) -> Vec<String>) {
        let options = self.options.first().map(|all| split(all)).unwrap_or_default();
        self.options = options.iter().map(|option| option.trim().to_owned()).collect();
    }

    pub fn copy(&mut self, field: ImportField, from: &Self) {
        self.cells[field as usize].clone_from(&from.cells[field as usize]);
    }

    /// Leaves the stored value alone.
    pub fn remove(&mut self, field: ImportField) {
        self.cells[field as usize] = None;
    }

    /// Takes away the stored value.
    pub fn clear(&mut self, field: ImportField) {
        self.set(field, "");
        self.cleared[field as usize] = true;
    }
}
