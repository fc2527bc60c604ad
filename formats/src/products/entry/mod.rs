//! One product's cells, as the values that they stand for.

mod extras;
mod translated;

use html_escape::decode_html_entities;
use locale::{t, translate};
use model::{
    Invalid,
    catalogue::{ProductChanges, ProductName, ProductNumber, ProductRules, Status},
    import::{DetailsFormat, ImportField, Problem},
};

use super::{
    amounts::{Amounts, Decided},
    category,
    cells::{Cells, Verdict},
    damage::{self, LOST_DIGITS, SPREADSHEET_ERRORS},
    details::Style,
    dialects::Origin,
    layout::Layout,
    links::Link,
    notes::{Decision, Notes},
    numbering,
};
use crate::{
    flags::with_flag,
    fold,
    sheet::{Cell, formula_guard},
};

#[derive(Debug, Default)]
pub struct Entry {
    pub row: u32,
    pub number: Option<ProductNumber>,
    /// The number with the decimals that it was written with. A product that is stored so is the one meant.
    pub number_as_written: Option<ProductNumber>,
    pub changes: ProductChanges,
    /// For a row with no name: one made from its product's, or its description if no column holds names.
    pub name_if_new: Option<ProductName>,
    /// The details before they were converted from HTML. If they are stored like that, they stay.
    pub unconverted: Option<String>,
    pub problems: Vec<Problem>,
    /// Problems only if the product is new, or the field would change.
    pub doubts: Vec<(ImportField, Problem)>,
    /// For each of the attributes in `changes`, whether the shop shows it to visitors.
    pub is_public: Vec<bool>,
    pub pictures: Vec<Link>,
    /// Whom it is limited to, as the file names them. Blank means everyone.
    pub organisations: Option<String>,
    /// Whether it only adds pictures to an earlier entry's product.
    pub is_addition: bool,
}

pub struct Interpreter<'a> {
    pub layout: &'a Layout,
    pub rules: &'a ProductRules,
    pub amounts: Amounts<'a>,
    pub details: Style,
    pub clears_blanks: bool,
    pub has_formula_guards: bool,
    /// Whether `1001.0` is the code `1001`.
    pub has_codes_as_floats: bool,
}

impl Entry {
    pub fn wrong(problem: Problem) -> Self {
        Self { row: problem.row.unwrap_or_default(), problems: vec![problem], ..Self::default() }
    }
}

impl Interpreter<'_> {
    pub fn entry(&self, mut cells: Cells, notes: &mut Notes) -> Entry {
        use ImportField::*;
        let pictures = std::mem::take(&mut cells.pictures);
        let organisations = cells.organisations.take().map(|cell| self.text(&cell).to_owned());
        let organisations = organisations.filter(|named| self.clears_blanks || !named.is_empty());
        let entry = Entry { row: cells.row, pictures, organisations, ..Entry::default() };
        if cells.is_addition {
            let number = cells.get(Number).and_then(|cell| Some(self.code(cell).ok()?.0));
            return Entry { number, is_addition: true, ..entry };
        }
        let mut row = Reading { interpreter: self, entry, cells, notes };
        let mut unconverted = None;
        let number = row.read(Number, |cell| self.code(cell));
        let mut changes = ProductChanges {
            name: row.read(Name, |cell| Ok((self.label(cell).parse()?, None))).flatten(),
            details: row
                .read_or_clear(Details, |cell| {
                    let (markdown, format) = self.details.to_markdown(self.text(cell))?;
                    unconverted = (format == DetailsFormat::Html)
                        .then(|| self.text(cell).replace("\r\n", "\n"));
                    Ok((markdown.parse()?, None))
                })
                .and_then(|details| details.or_else(|| "".parse().ok())),
            price: row
                .read_or_clear(Price, |cell| self.amounts.price(cell, self.text(cell)))
                .map(Option::flatten),
            stock: row
                .read_or_clear(Stock, |cell| self.amounts.stock(cell, self.text(cell)))
                .map(Option::flatten),
            status: row.status(),
            category: row.read_or_clear(Category, |cell| Ok((self.category(cell).parse()?, None))),
            variant_of: row.read_or_clear(VariantOf, |cell| Ok((self.code(cell)?.0, None))),
            ..ProductChanges::default()
        };
        row.read_extras(&mut changes);
        changes.translations = row.read_translations();
        row.read(Currency, |cell| self.currency(cell.text()));
        match &number {
            Some(Some(number)) => {
                if let Some(cause) =
                    damage::to_code(number.as_str()).or(self.rules.allow(number).err())
                {
                    row.doubt(Number, &cause.to_string());
                }
            }
            _ if row.cells.text(Number).is_empty() => {
                row.entry.problems.push(row.problem(Number, t!("This row has no product number.")))
            }
            _ => {}
        }
        let name_if_new = match (&row.cells.spare_name, row.cells.get(Details), &changes.details) {
            (Some(name), ..) => self.label(&Cell::Text(name.clone())).parse().ok(),
            (None, Some(cell), Some(details)) if self.layout.column(Name).is_none() => {
                let text =
                    if unconverted.is_some() { details.to_string() } else { self.label(cell) };
                // A long name may have been wrapped once.
                text.parse().ok().filter(|_| text.lines().count() <= 2)
            }
            _ => None,
        };
        if row.cells.text(Name).is_empty() && name_if_new.is_none() {
            if self.layout.column(Name).is_some() {
                row.doubt(Name, t!("A new product needs a name."));
            } else {
                let cause =
                    t!("A new product needs a name, and no column holds one. Choose a column.");
                row.doubt(Name, &with_flag(cause, "--column name=HEADING"));
            }
        }
        let written = row.cells.get(Number).map(|cell| self.text(cell));
        let number_as_written = written
            .filter(|written| self.whole(written).is_some())
            .and_then(|written| written.parse().ok());
        Entry {
            number: number.flatten(),
            number_as_written,
            changes,
            name_if_new,
            unconverted,
            ..row.entry
        }
    }

    fn text<'c>(&self, cell: &'c Cell) -> &'c str {
        let text = cell.text();
        if !self.has_formula_guards {
            return text;
        }
        // `="00417"` is how some programs keep a spreadsheet from dropping zeros.
        let quoted = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
        let quoted =
            quoted.filter(|inside| self.layout.separator.is_some() && !inside.contains('"'));
        quoted.unwrap_or_else(|| formula_guard::remove(text))
    }

    /// Shops store a name escaped for HTML, and some escape it again as they export.
    fn label(&self, cell: &Cell) -> String {
        match self.layout.dialect.origin {
            Origin::Showroom => self.text(cell).to_owned(),
            _ => fold::composed(
                decode_html_entities(&decode_html_entities(self.text(cell))).into_owned(),
            ),
        }
    }

    fn category(&self, cell: &Cell) -> String {
        match self.layout.dialect.origin {
            Origin::Showroom => self.label(cell),
            _ => category::spaced(&self.label(cell)),
        }
    }

    fn whole<'c>(&self, code: &'c str) -> Option<&'c str> {
        numbering::without_decimals(code).filter(|_| self.has_codes_as_floats)
    }

    fn code(&self, cell: &Cell) -> Decided<ProductNumber> {
        match self.whole(self.text(cell)) {
            _ if cell.has_lost_digits() => Err(Invalid::new(translate(LOST_DIGITS))),
            Some(whole) => Ok((whole.parse()?, Some(Decision::WholeNumber))),
            None => Ok((self.text(cell).parse()?, None)),
        }
    }

    fn currency(&self, text: &str) -> Decided<()> {
        let own = &self.rules.currency;
        if text.eq_ignore_ascii_case(&own.code) || text == own.symbol {
            return Ok(((), None));
        }
        Err(Invalid::new(t!("The catalogue's prices are in {currency}.", currency = own.code)))
    }
}

struct Reading<'a> {
    interpreter: &'a Interpreter<'a>,
    cells: Cells,
    entry: Entry,
    notes: &'a mut Notes,
}

impl Reading<'_> {
    /// `None` if the cell is absent or wrong, and `Some(None)` if it is blank.
    fn read<T>(
        &mut self,
        field: ImportField,
        parse: impl FnOnce(&Cell) -> Decided<T>,
    ) -> Option<Option<T>> {
        let parsed = match self.cells.get(field)? {
            cell if cell.is_blank() => return Some(None),
            Cell::Unusable { cause, .. } => Err(Invalid::new(translate(cause))),
            cell => parse(cell),
        };
        match &parsed {
            Err(invalid) => self.entry.problems.push(self.problem(field, &invalid.to_string())),
            Ok((_, Some(decision))) => {
                self.notes.add(*decision, self.cells.row, self.cells.text(field))
            }
            Ok(_) if SPREADSHEET_ERRORS.contains(&self.cells.text(field)) => {
                self.doubt(field, translate(Cell::FORMULA_ERROR))
            }
            Ok(_) if self.cells.text(field).contains(char::REPLACEMENT_CHARACTER) => {
                self.doubt(field, t!("A letter here was lost when the file was saved in the wrong encoding. Enter it again."));
            }
            Ok(_) => {}
        }
        parsed.ok().map(|(value, _)| Some(value))
    }

    /// As [`Self::read`], but a blank is `None` too unless blanks clear.
    fn read_or_clear<T>(
        &mut self,
        field: ImportField,
        parse: impl FnOnce(&Cell) -> Decided<T>,
    ) -> Option<Option<T>> {
        let clears = self.interpreter.clears_blanks || self.cells.is_cleared(field);
        self.read(field, parse).filter(|value| value.is_some() || clears)
    }

    fn status(&mut self) -> Option<Status> {
        match std::mem::take(&mut self.cells.status) {
            Verdict::Unsaid => None,
            Verdict::Published => Some(Status::Published),
            Verdict::Withheld(cell) => {
                if self.interpreter.layout.dialect.origin != Origin::Showroom {
                    self.notes.add(Decision::Withheld, self.cells.row, &cell);
                }
                Some(Status::Draft)
            }
            Verdict::Unclear(problem) => {
                self.entry.problems.push(problem);
                None
            }
        }
    }

    fn doubt(&mut self, field: ImportField, cause: &str) {
        self.entry.doubts.push((field, self.problem(field, cause)));
    }

    fn problem(&self, field: ImportField, cause: &str) -> Problem {
        let layout = self.interpreter.layout;
        match layout.column(field) {
            Some(column) => Problem::of_cell(
                self.cells.row,
                &layout.heading(column),
                self.cells.text(field),
                cause,
            ),
            None => Problem::of_row(self.cells.row, cause),
        }
    }
}
